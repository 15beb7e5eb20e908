package org.pecia.app.cli;

import java.nio.file.Path;
import org.pecia.editing.Progress;
import org.pecia.editing.account.AccountStore;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(name = "backup", description = "As an admin, write the whole workspace to one file. People can go on editing.")
final class BackupCommand extends Subcommand {
    @Parameters(paramLabel = "FILE")
    Path file = Path.of("");

    private record Result(String file, long documents, long revisions, long images) {}

    @Override
    int run(Invocation call) {
        return report(call, file, call.workspace().accounts().backUp(file, Progress.NONE), "Backed up");
    }

    static int report(Invocation call, Path file, AccountStore.Contents contents, String verb) {
        return call.result(
                new Result(file.toString(), contents.documents(), contents.revisions(), contents.images()),
                verb + " " + Phrases.count(contents.documents(), "document") + " with "
                        + Phrases.count(contents.revisions(), "revision") + " and "
                        + Phrases.count(contents.images(), "image") + ".");
    }
}
