package org.pecia.app.cli;

import static java.util.Objects.requireNonNull;

import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.stream.Collectors;
import org.pecia.app.Access;
import org.pecia.app.locks.LockStore;
import org.pecia.app.locks.PostgresLockStore;
import org.pecia.app.locks.StoreKind;
import org.pecia.app.locks.StoreUrl;
import org.pecia.locking.Lock;
import org.pecia.persistence.OperatorLocks;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "run",
        description = {
            "Run a command under a named lock, and stop it if the lock is lost. Write -- before the command.",
            "Here --db may also be a redis://, rediss://, mysql:// or mariadb:// URL."
        })
final class LockRunCommand extends Subcommand {
    /** Shorter than the time by which the server outwaits a silent holder. */
    private static final Duration GRACE_AFTER_LOSS = Duration.ofMillis(1500);

    private static final Duration GRACE_AFTER_SIGNAL = Duration.ofSeconds(10);

    @Parameters(index = "0", paramLabel = "NAME")
    String name = "";

    @Parameters(
            index = "1..*",
            arity = "1..*",
            paramLabel = "COMMAND",
            description = "A program and its arguments. No shell reads them.")
    List<String> command = new ArrayList<>();

    @Option(names = "--wait", paramLabel = "SECONDS", description = "Wait this long for the lock.")
    Duration patience = Duration.ZERO;

    @Option(names = "--shared", description = "Hold it together with other shared holders. Not on MySQL or MariaDB.")
    boolean shared;

    @Option(names = "--permits", paramLabel = "N", description = "Let this many hold it at once.")
    int permits = 1;

    private enum End {
        EXITED,
        LOST,
        STOPPED
    }

    @Override
    int run(Invocation call) throws InterruptedException {
        LockStore locks = store(call);
        Lock lock = locks.take(name, shared, permits, patience).orElse(null);
        if (lock == null) {
            String holders =
                    locks.holders(name, permits).stream().map(locks::describe).collect(Collectors.joining(", "));
            return call.fail(
                    ExitCode.HELD,
                    "The lock \"" + name + "\" is held" + (holders.isEmpty() ? "" : " by " + holders)
                            + ", so the command was not run. --wait waits for it.");
        }
        call.lifetime().open(() -> lock);
        BlockingQueue<End> ends = new LinkedBlockingQueue<>();
        lock.onLoss(() -> ends.add(End.LOST));
        call.lifetime().onSignal(() -> ends.add(End.STOPPED));
        ChildProcess child = call.lifetime().open(() -> ChildProcess.start(command, () -> ends.add(End.EXITED)));
        End end = ends.take();
        if (end == End.STOPPED) {
            lock.onLoss(child::close);
        }
        if (end != End.EXITED) {
            child.stop(end == End.LOST ? GRACE_AFTER_LOSS : GRACE_AFTER_SIGNAL);
        }
        if (!heldThroughout(lock)) {
            return call.fail(
                    ExitCode.LEASE_LOST,
                    "The lock \"" + name + "\" was lost: " + locks.causesOfLoss() + ". "
                            + (end == End.EXITED
                                    ? "The command ran to its end without it."
                                    : "The command was stopped."));
        }
        return child.exitCode();
    }

    private LockStore store(Invocation call) {
        Access access = call.access();
        StoreKind kind = StoreKind.of(access.url()).orElse(null);
        if (kind == null) {
            OperatorLocks locks = access.locks(call.lifetime());
            return call.lifetime().open(() -> new PostgresLockStore(locks));
        }
        StoreUrl url = StoreUrl.parse(kind, requireNonNull(access.url()));
        // Only the option overrides the URL. PECIA_USER is often the workspace's, for the command that is run.
        String option = requireNonNull(spec).findOption("--user").getValue();
        LockStore store = LockStore.open(
                option == null ? url : url.withLogin(option), access.user(), access.password(), access.prompt());
        return call.lifetime().open(() -> store);
    }

    private static boolean heldThroughout(Lock lock) {
        try {
            return lock.isMine();
        } catch (SQLException e) {
            return false;
        }
    }
}
