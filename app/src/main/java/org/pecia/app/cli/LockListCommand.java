package org.pecia.app.cli;

import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.pecia.app.locks.StoreKind;
import org.pecia.locking.DatabaseLock;
import org.pecia.persistence.OperatorLocks;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(name = "list", description = "List the database's locks, and who blocks whom.")
final class LockListCommand extends Subcommand {
    @Option(names = "--blocked", description = "Only the locks that are waited for, and those that block them.")
    boolean blocked;

    @Option(names = "--name", paramLabel = "NAME", description = "Only this lock of `lock run`.")
    @Nullable
    String name;

    @Option(
            names = "--table",
            paramLabel = "TABLE",
            description = "Only the locks on this table, with or without its schema.")
    @Nullable
    String table;

    @Option(names = "--type", paramLabel = "TYPE", description = "Only this type, such as advisory or relation.")
    @Nullable
    String type;

    @Option(names = "--login", paramLabel = "NAME", description = "Only this login's.")
    @Nullable
    String login;

    @Option(names = "--pid", paramLabel = "PID", description = "Only this connection's.")
    @Nullable
    Integer pid;

    record Row(
            int pid,
            String login,
            String application,
            String type,
            String target,
            @Nullable String name,
            String mode,
            boolean granted,
            List<Integer> blockedBy,
            @Nullable String waitingSince) {
        static Row of(DatabaseLock lock) {
            return new Row(
                    lock.pid(),
                    lock.login(),
                    lock.application(),
                    lock.type(),
                    lock.target(),
                    OperatorLocks.nameOf(lock).orElse(null),
                    lock.mode(),
                    lock.granted(),
                    lock.blockedBy(),
                    Objects.toString(lock.waitingSince(), null));
        }

        String line() {
            return pid + "  " + login + "  " + (granted ? "holds " : "waits for ")
                    + (name == null ? type + " " + target : "\"" + name + "\"") + "  " + mode
                    + (blockedBy.isEmpty()
                            ? ""
                            : "  blocked by "
                                    + blockedBy.stream().map(String::valueOf).collect(Collectors.joining(", ")));
        }
    }

    @Override
    int run(Invocation call) {
        StoreKind.refuse(
                call.access().url(),
                "`lock list` shows PostgreSQL's locks. `lock run` names the holder of one that it finds held.");
        List<DatabaseLock> all = call.access().locks(call.lifetime()).list();
        List<DatabaseLock> waits = all.stream().filter(lock -> !lock.granted()).toList();
        List<Row> rows = all.stream()
                .filter(this::matches)
                .filter(lock -> !blocked
                        || !lock.granted()
                        || waits.stream()
                                .anyMatch(wait -> wait.blockedBy().contains(lock.pid())
                                        && wait.target().equals(lock.target())))
                .map(Row::of)
                .toList();
        return call.result(rows, rows.stream().map(Row::line).toList());
    }

    private boolean matches(DatabaseLock lock) {
        return (name == null || OperatorLocks.isNamed(lock, name))
                && (table == null
                        || lock.target().equals(table)
                        || lock.target().endsWith("." + table))
                && (type == null || lock.type().equalsIgnoreCase(type))
                && (login == null || lock.login().equals(login))
                && (pid == null || lock.pid() == pid);
    }
}
