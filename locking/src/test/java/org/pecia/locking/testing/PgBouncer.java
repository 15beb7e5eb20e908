package org.pecia.locking.testing;

import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;

/** The real PgBouncer on loopback, in front of a test's database. Without the program, the test is skipped. */
public final class PgBouncer implements AutoCloseable {
    private static final Path PROGRAM = Path.of("/usr/sbin/pgbouncer");

    private final Path folder = Files.createTempDirectory(
            "pecia-pooler", PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rwxr-xr-x")));
    private final Process process;
    private final int port;

    private PgBouncer(ScratchDatabase database, String mode, String asLogin) throws IOException {
        port = PostgresServer.freePort();
        Path users = Files.writeString(
                folder.resolve("users"),
                "\"writer\" \"X\"\n\"owner\" \"X\"\n\"writer.project\" \"X\"\n".replace("X", PostgresServer.PASSWORD));
        Path settings = Files.writeString(
                folder.resolve("pooler.ini"),
                String.join(
                        "\n",
                        "[databases]",
                        "pooled = host=127.0.0.1 port=" + database.port() + " dbname=" + database.name() + asLogin,
                        "[pgbouncer]",
                        "listen_addr = 127.0.0.1",
                        "listen_port = " + port,
                        "unix_socket_dir =",
                        "auth_type = scram-sha-256",
                        "auth_file = " + users,
                        "pool_mode = " + mode,
                        "ignore_startup_parameters = extra_float_digits",
                        System.getProperty("user.name").equals("root") ? "user = nobody\n" : "\n"));
        process = new ProcessBuilder(PROGRAM.toString(), settings.toString())
                .redirectErrorStream(true)
                .redirectOutput(folder.resolve("log").toFile())
                .start();
        await().until(() -> Files.readString(folder.resolve("log")).contains("process up"));
    }

    public static PgBouncer before(ScratchDatabase database, String mode) throws IOException {
        return start(database, mode, "");
    }

    /** As Supabase's: in session mode, and it takes {@code writer.project} for the login {@code writer}. */
    public static PgBouncer renaming(ScratchDatabase database) throws IOException {
        return start(database, "session", " user=writer password=" + PostgresServer.PASSWORD);
    }

    private static PgBouncer start(ScratchDatabase database, String mode, String asLogin) throws IOException {
        assumeTrue(Files.isExecutable(PROGRAM), "PgBouncer is not installed");
        return database.closeLater(new PgBouncer(database, mode, asLogin));
    }

    public int port() {
        return port;
    }

    public String url() {
        return "postgresql://127.0.0.1:" + port + "/pooled";
    }

    public void stop() {
        process.destroyForcibly().onExit().join();
    }

    @Override
    public void close() throws IOException {
        stop();
        Folders.delete(folder);
    }
}
