package org.pecia.persistence.locks;

import java.io.IOException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.pecia.locking.ConnectionSource;
import org.pecia.locking.Heartbeat;
import org.pecia.locking.Locks;

/** Holds "job" until it is killed. Its arguments are a back end, a JDBC URL, a login and a password. */
final class LockingProcess {
    private LockingProcess() {}

    public static void main(String[] arguments) throws Exception {
        locks(arguments[0], () -> connect(List.of(arguments)))
                .heartbeat(new Heartbeat(Duration.ofMillis(200), Duration.ofSeconds(2)))
                .named("job")
                .acquire();
        System.out.println("held");
        System.in.read();
    }

    static Process start(List<String> address) throws IOException {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-cp",
                System.getProperty("java.class.path"),
                LockingProcess.class.getName()));
        command.addAll(address);
        return new ProcessBuilder(command)
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start();
    }

    static Connection connect(List<String> address) throws SQLException {
        return DriverManager.getConnection(address.get(1), address.get(2), address.get(3));
    }

    static Locks locks(String backend, ConnectionSource source) throws SQLException {
        return switch (backend) {
            case "advisory" -> Locks.advisory(source);
            case "expiring" -> Locks.expiring(source);
            case "mariadb" -> Locks.mariaDb(source);
            default -> {
                Connection connection = source.connect();
                connection.setAutoCommit(false);
                yield Locks.inTransaction(connection);
            }
        };
    }
}
