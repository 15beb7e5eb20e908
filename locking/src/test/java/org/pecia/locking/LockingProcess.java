package org.pecia.locking;

import java.io.IOException;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.time.Duration;
import java.util.List;
import org.pecia.locking.testing.JavaCommand;
import redis.clients.jedis.RedisClient;

/** Holds "job" until it is killed. Its arguments are a back end, a URL, a login and a password. */
final class LockingProcess {
    private LockingProcess() {}

    public static void main(String[] arguments) throws Exception {
        Locks locks = arguments[0].equals("redis")
                ? RedisLocks.expiring(RedisClient.create(arguments[1]))
                : locks(arguments[0], () -> connect(List.of(arguments)));
        locks.heartbeat(new Heartbeat(Duration.ofMillis(200), Duration.ofSeconds(2)))
                .named("job")
                .acquire();
        System.out.println("held");
        System.in.read();
    }

    static Process start(List<String> address) throws IOException {
        return JavaCommand.of(LockingProcess.class, List.of(), address)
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
