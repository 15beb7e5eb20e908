package org.pecia.persistence;

import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import org.pecia.editing.files.PrivateFiles;

/** The real PgBouncer on loopback, in front of a test's database. Without the program, the test is skipped. */
public final class PgBouncer implements AutoCloseable {
    private static final Path PROGRAM = Path.of("/usr/sbin/pgbouncer");

    private final Path folder = Files.createTempDirectory(
            "pecia-pooler", PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rwxr-xr-x")));
    private final Process process;
    private final int port;

    private PgBouncer(TestDatabase database, String mode) throws IOException {
        try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            port = free.getLocalPort();
        }
        Path users = Files.writeString(
                folder.resolve("users"), "\"writer\" \"X\"\n\"owner\" \"X\"\n".replace("X", TestDatabase.PASSWORD));
        Path settings = Files.writeString(
                folder.resolve("pooler.ini"),
                String.join(
                        "\n",
                        "[databases]",
                        "pooled = host=127.0.0.1 port=" + database.port() + " dbname=" + database.name(),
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

    public static PgBouncer before(TestDatabase database, String mode) throws IOException {
        assumeTrue(Files.isExecutable(PROGRAM), "PgBouncer is not installed");
        return database.closeLater(new PgBouncer(database, mode));
    }

    public int port() {
        return port;
    }

    public Endpoint endpoint(String login) {
        return DatabaseUrl.parse("postgresql://127.0.0.1:" + port + "/pooled", login, TestDatabase.PASSWORD);
    }

    @Override
    public void close() throws IOException {
        process.destroyForcibly().onExit().join();
        PrivateFiles.deleteTree(folder);
    }
}
