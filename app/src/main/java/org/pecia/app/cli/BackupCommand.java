package org.pecia.app.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.pecia.editing.PeciaException;
import org.pecia.editing.Progress;
import org.pecia.editing.account.AccountStore;
import org.pecia.persistence.BackupFile;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(name = "backup", description = "As an admin, write the whole workspace to one file. People can go on editing.")
final class BackupCommand extends Subcommand {
    @Parameters(paramLabel = "FILE", description = "A new file, or an earlier backup to replace.")
    Path file = Path.of("");

    private record Result(String file, long documents, long revisions, long images) {}

    @Override
    int run(Invocation call) {
        refuseOtherFile();
        return report(call, file, call.workspace().accounts().backUp(file, Progress.NONE), "Backed up");
    }

    /** An empty file, such as mktemp makes, has nothing to lose. */
    private void refuseOtherFile() {
        try {
            if (Files.isRegularFile(file) && Files.size(file) > 0 && !BackupFile.isBackup(file)) {
                throw PeciaException.badInput(
                        file
                                + " exists and is not a backup, so it was left alone. Name a new file, such as workspace.pecia.");
            }
        } catch (IOException e) {
            throw PeciaException.cannot("read " + file, e);
        }
    }

    static int report(Invocation call, Path file, AccountStore.Contents contents, String verb) {
        return call.result(
                new Result(file.toString(), contents.documents(), contents.revisions(), contents.images()),
                verb + " " + Phrases.count(contents.documents(), "document") + " with "
                        + Phrases.count(contents.revisions(), "revision") + " and "
                        + Phrases.count(contents.images(), "image") + ".");
    }
}
