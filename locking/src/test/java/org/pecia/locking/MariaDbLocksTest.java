package org.pecia.locking;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pecia.locking.testing.PostgresServer;

/** On a real MariaDB on loopback. Without the program it is skipped, unless {@code -Dpecia.mariadb=required}. */
@Tag("slow")
class MariaDbLocksTest extends LockContract {
    private static final Path PROGRAM = Path.of("/usr/sbin/mariadbd");

    @TempDir
    static Path folder;

    private static Process server;
    private static int port;

    @BeforeAll
    static void startServer() throws Exception {
        if (!Files.isExecutable(PROGRAM) && System.getProperty("pecia.mariadb") == null) {
            System.out.println("MariaDB is not installed, so its locks are not tested.");
            Assumptions.abort("MariaDB is not installed");
        }
        port = PostgresServer.freePort();
        // Named locks need no system tables, and so no installation step.
        server = new ProcessBuilder(
                        PROGRAM.toString(),
                        "--no-defaults",
                        "--user=" + System.getProperty("user.name"),
                        "--datadir=" + Files.createDirectory(folder.resolve("data")),
                        "--socket=socket",
                        "--bind-address=127.0.0.1",
                        "--port=" + port,
                        "--skip-grant-tables",
                        "--skip-innodb",
                        "--default-storage-engine=MEMORY")
                .redirectErrorStream(true)
                .redirectOutput(folder.resolve("log").toFile())
                .start();
        await().atMost(LONG).until(() -> Files.readString(folder.resolve("log")).contains("ready for connections"));
    }

    @AfterAll
    static void stopServer() throws InterruptedException {
        if (server != null) {
            server.destroyForcibly().waitFor();
        }
    }

    @Override
    List<String> address() {
        return in(database.name());
    }

    @Override
    void takeAway(LockHolder holder) throws SQLException {
        execute("KILL " + holder.pid());
    }

    @Override
    boolean hasSharedLocks() {
        return false;
    }

    @Test
    void twoDatabasesOfOneServerDoNotShareNames() throws Exception {
        take(client().named("job"));
        assertThat(take(Locks.mariaDb(() -> LockingProcess.connect(in("elsewhere")))
                                .named("job"))
                        .release())
                .isTrue();
    }

    @Test
    void aWaitThatTheServerKillsIsAnErrorAndNoTimeout() throws Exception {
        take(client().named("job"));
        CompletableFuture<Attempt> waiting = client().named("job").tryAcquireAsync(LONG);
        try (Statement statement = connect().createStatement()) {
            await().until(() -> {
                ResultSet row = statement.executeQuery(
                        "SELECT id FROM information_schema.processlist WHERE state = 'User lock' AND db = DATABASE()");
                if (row.next()) {
                    execute("KILL QUERY " + row.getLong(1));
                }
                return waiting.isDone();
            });
        }
        assertThatThrownBy(waiting::get).hasCauseInstanceOf(SQLException.class);
    }

    private void execute(String sql) throws SQLException {
        try (Connection connection = connect();
                Statement statement = connection.createStatement()) {
            statement.execute(sql);
        }
    }

    private static List<String> in(String name) {
        return List.of(
                "mariadb",
                "jdbc:mariadb://127.0.0.1:" + port + "/" + name + "?createDatabaseIfNotExist=true",
                "root",
                "");
    }
}
