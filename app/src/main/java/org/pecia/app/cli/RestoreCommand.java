package org.pecia.app.cli;

import java.nio.file.Path;
import java.util.List;
import org.pecia.editing.account.AccountStore;
import org.pecia.editing.account.Member;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(name = "restore", description = "As an admin, load a backup into an empty workspace, all or nothing.")
final class RestoreCommand extends Subcommand {
    @Parameters(paramLabel = "FILE")
    Path file = Path.of("");

    @Override
    int run(Invocation call) {
        AccountStore accounts = call.workspace().accounts();
        AccountStore.Contents contents = accounts.restore(file);
        call.workspace().search().updateIndex(call.progress("Indexing"));
        List<String> lockedOut = accounts.members().stream()
                .filter(member -> member.role() != null && !member.canLogIn())
                .map(Member::login)
                .toList();
        if (!lockedOut.isEmpty()) {
            call.console()
                    .tell("A backup holds no passwords. Give one with `pecia user passwd` to: "
                            + String.join(", ", lockedOut) + ".");
        }
        return BackupCommand.report(call, file, contents, "Restored");
    }
}
