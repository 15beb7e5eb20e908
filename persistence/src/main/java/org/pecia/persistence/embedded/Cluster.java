package org.pecia.persistence.embedded;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.charset.StandardCharsets;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.UUID;
import org.pecia.editing.files.PrivateFiles;

/** The data folder and the server process on it. The caller holds the {@link ControlLock}. */
final class Cluster {
    static final String DATA = "data";
    static final String SUPERUSER = "pecia_server";

    private static final String PARTIAL = "data.new";
    private static final String LOG = "server.log";
    private static final long MAX_LOG_BYTES = 1 << 20;
    private static final int START_TRIES = 3;
    private static final String SETTINGS = """

            listen_addresses = '127.0.0.1'
            unix_socket_directories = ''
            fsync = on
            shared_buffers = 64MB
            # Containers have little room in /dev/shm, and no query here gains from workers or compilation.
            max_parallel_workers_per_gather = 0
            jit = off
            # A statement may hold a password or a writer's text.
            log_min_error_statement = panic
            """;

    private final Path folder;
    private final PostgresPrograms programs;
    private final Sharing sharing;

    Cluster(Path folder, Path binaries) {
        this.folder = folder;
        this.programs = new PostgresPrograms(folder, () -> Binaries.unpack(binaries));
        this.sharing = new Sharing(folder);
    }

    boolean exists() {
        return Files.isDirectory(folder.resolve(DATA));
    }

    /** Builds the data folder under another name, so that an interrupted first start leaves nothing that looks whole. */
    void create(String password) throws IOException {
        // The initdb of a start that was killed may still be writing, so each try has a folder of its own.
        Path partial = folder.resolve(PARTIAL + "-" + UUID.randomUUID());
        Path passwordFile = folder.resolve("initdb.password");

        PrivateFiles.write(passwordFile, password);
        try {
            programs.run(
                    "initdb",
                    "-D",
                    partial.getFileName().toString(),
                    "-U",
                    SUPERUSER,
                    "-A",
                    "scram-sha-256",
                    "--pwfile=initdb.password",
                    "-E",
                    "UTF8",
                    "--locale=C",
                    "--locale-provider=builtin",
                    "--builtin-locale=C.UTF-8");
        } finally {
            Files.delete(passwordFile);
        }
        Files.writeString(
                partial.resolve("postgresql.conf"), SETTINGS, StandardOpenOption.APPEND, StandardOpenOption.SYNC);
        Files.move(partial, folder.resolve(DATA), StandardCopyOption.ATOMIC_MOVE);
        try (DirectoryStream<Path> earlier = Files.newDirectoryStream(folder, PARTIAL + "*")) {
            for (Path abandoned : earlier) {
                PrivateFiles.deleteTree(abandoned);
            }
        } catch (IOException | UncheckedIOException e) {
            System.getLogger(Cluster.class.getName()).log(System.Logger.Level.DEBUG, "An abandoned folder stays", e);
        }
    }

    /** Adopts the running server, or starts one. Returns its port. */
    int start() throws IOException {
        if (sharing.hasLapsed()) {
            stop();
            sharing.end();
        }
        OptionalInt running = port();
        if (running.isPresent()) {
            return running.getAsInt();
        }
        Path log = folder.resolve(LOG);
        if (Files.exists(log) && Files.size(log) > MAX_LOG_BYTES) {
            Files.move(log, folder.resolve(LOG + ".old"), StandardCopyOption.REPLACE_EXISTING);
        }
        for (int tries = 1; ; tries++) {
            int port = sharing.port().orElse(freePort());
            try {
                programs.run("pg_ctl", "start", "-D", DATA, "-l", LOG, "-w", "-o", "-p " + port);
                return port;
            } catch (IOException e) {
                // Another program may have taken the port in between.
                if (tries == START_TRIES) {
                    throw Files.exists(log) ? new IOException(PostgresPrograms.lastLines(log), e) : e;
                }
            }
        }
    }

    void stop() throws IOException {
        if (port().isPresent()) {
            programs.run("pg_ctl", "stop", "-D", DATA, "-m", "fast", "-w");
        }
    }

    /** The port of the running server. Its pid file has the pid in line 1 and the port in line 4. */
    private OptionalInt port() throws IOException {
        Path pidFile = folder.resolve(DATA).resolve("postmaster.pid");
        List<String> lines;
        try {
            lines = Files.readAllLines(pidFile, StandardCharsets.ISO_8859_1);
        } catch (NoSuchFileException e) {
            return OptionalInt.empty();
        }
        boolean whole = lines.size() >= 4
                && lines.get(0).matches("\\d{1,10}")
                && lines.get(3).matches("\\d{1,5}");
        Optional<ProcessHandle> process = whole ? ProcessHandle.of(Long.parseLong(lines.get(0))) : Optional.empty();
        if (process.flatMap(found -> found.info().command())
                .filter(command -> command.contains("postgres"))
                .isPresent()) {
            return OptionalInt.of(Integer.parseInt(lines.get(3)));
        }
        // PostgreSQL clears a dead server's file itself, after a look for its orphans. It gives up on a torn file, and
        // on a pid that now belongs to another program.
        if (!whole || process.isPresent()) {
            Files.deleteIfExists(pidFile);
        }
        return OptionalInt.empty();
    }

    static int freePort() throws IOException {
        try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            return socket.getLocalPort();
        }
    }
}
