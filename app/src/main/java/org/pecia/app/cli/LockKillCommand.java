package org.pecia.app.cli;

import java.util.List;
import org.pecia.app.locks.StoreKind;
import org.pecia.editing.PeciaException;
import org.pecia.locking.DatabaseLock;
import org.pecia.persistence.OperatorLocks;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "kill",
        description = "As an admin, end a connection that holds a lock. Its open transaction is rolled back.")
final class LockKillCommand extends Subcommand {
    private static final int SHOWN = 5;

    @Parameters(paramLabel = "PID", description = "As `lock list` shows it.")
    int pid;

    @Option(
            names = {"-y", "--yes"},
            description = "Do not ask.")
    boolean yes;

    private record Result(int pid, boolean ended) {}

    @Override
    int run(Invocation call) {
        StoreKind.refuse(
                call.access().url(), "`lock kill` ends a connection to PostgreSQL. Stop the holder's process instead.");
        OperatorLocks locks = call.access().locks(call.lifetime());
        locks.requireAdmin();
        List<DatabaseLock> held =
                locks.list().stream().filter(lock -> lock.pid() == pid).toList();
        if (held.isEmpty()) {
            throw PeciaException.badInput(
                    "No connection " + pid + " has a lock in this database. `pecia lock list` shows those that do.");
        }
        if (!yes) {
            held.stream()
                    .limit(SHOWN)
                    .forEach(lock ->
                            call.console().tell(LockListCommand.Row.of(lock).line()));
            if (!call.console()
                    .confirm("End connection " + pid + " of " + held.get(0).login() + "?")) {
                return call.fail(ExitCode.BAD_INPUT, "Nothing was ended. Answer yes, or give --yes.");
            }
        }
        boolean ended = locks.end(pid);
        return call.result(
                new Result(pid, ended),
                ended ? "Ended connection " + pid + "." : "Connection " + pid + " had ended already.");
    }
}
