package org.pecia.persistence.embedded;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.charset.StandardCharsets;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.UUID;
import org.pecia.editing.files.Moves;
import org.pecia.editing.files.PrivateFiles;
import org.pecia.editing.system.OperatingSystem;

/** The data folder and the server process on it. The caller holds the {@link ControlLock}. */
final class Cluster {
    static final String DATA = "data";
    static final String SUPERUSER = "pecia_server";

    private static final String PARTIAL = "data.new";
    /** Says where the programs were found, if the bundled ones cannot open the data. */
    private static final String PROGRAMS = "programs.path";

    private static final String LOG = "server.log";
    private static final long MAX_LOG_BYTES = 1 << 20;
    private static final int START_TRIES = 3;
    private static final int BUILTIN_LOCALE_SINCE = 17;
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
    private final Path binaries;
    private final OperatingSystem system;
    private final PostgresPrograms programs;
    private final Sharing sharing;
    private final PidFile pidFile;

    Cluster(Path folder, Path binaries) {
        this(folder, binaries, OperatingSystem.current());
    }

    Cluster(Path folder, Path binaries, OperatingSystem system) {
        this.folder = folder;
        this.binaries = binaries;
        this.system = system;
        this.programs = new PostgresPrograms(folder, system);
        this.sharing = new Sharing(folder);
        this.pidFile = new PidFile(folder.resolve(DATA).resolve("postmaster.pid"));
    }

    /** Which programs can open this data, and which of them should serve a team. */
    ProgramsChoice choice(Map<String, String> environment) throws IOException {
        List<String> places = new ArrayList<>(ProgramsChoice.usualPlaces(environment, system));
        if (Files.exists(folder.resolve(PROGRAMS))) {
            places.add(0, Files.readString(folder.resolve(PROGRAMS)).strip());
        }
        return new ProgramsChoice(
                Binaries.unpack(binaries), major(), places, system, LocalDate.now(ZoneId.systemDefault()));
    }

    /** Of the data. PostgreSQL is left to complain of a damaged file. */
    private OptionalInt major() throws IOException {
        if (!exists()) {
            return OptionalInt.empty();
        }
        String major = Files.readString(folder.resolve(DATA).resolve("PG_VERSION"), StandardCharsets.ISO_8859_1)
                .strip();
        return OptionalInt.of(major.matches("\\d{1,3}") ? Integer.parseInt(major) : Binaries.MAJOR);
    }

    /** Lets every later start find the programs that the data needs. */
    void remember(ServerPrograms chosen) throws IOException {
        if (chosen.major() != Binaries.MAJOR) {
            PrivateFiles.write(folder.resolve(PROGRAMS), chosen.folder() + "\n");
        }
    }

    private Path bin() throws IOException {
        Optional<Path> serving = sharing.programs();
        if (serving.isPresent()) {
            return serving.get();
        }
        return major().orElse(Binaries.MAJOR) == Binaries.MAJOR
                ? Binaries.unpack(binaries)
                : choice(System.getenv()).best().folder();
    }

    boolean exists() {
        return Files.isDirectory(folder.resolve(DATA));
    }

    void create(String password) throws IOException {
        create(password, Binaries.unpack(binaries), Binaries.MAJOR);
    }

    /** Builds the data folder under another name, so that an interrupted first start leaves nothing that looks whole. */
    void create(String password, Path bin, int major) throws IOException {
        // The initdb of a start that was killed may still be writing, so each try has a folder of its own.
        Path partial = folder.resolve(PARTIAL + "-" + UUID.randomUUID());
        Path passwordFile = folder.resolve("initdb.password");
        String letters = major >= BUILTIN_LOCALE_SINCE
                ? "--locale-provider=builtin --builtin-locale=C.UTF-8"
                : "--lc-ctype=C.UTF-8";
        String options = "-U " + SUPERUSER + " -A scram-sha-256 --pwfile=initdb.password -E UTF8 --locale=C " + letters;

        PrivateFiles.write(passwordFile, password);
        try {
            programs.run(bin, "initdb", partial.getFileName().toString(), options.split(" ", -1));
        } finally {
            Files.delete(passwordFile);
        }
        Files.writeString(
                partial.resolve("postgresql.conf"), SETTINGS, StandardOpenOption.APPEND, StandardOpenOption.SYNC);
        Moves.atomically(partial, folder.resolve(DATA));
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
        OptionalInt running = pidFile.port();
        if (running.isPresent()) {
            return running.getAsInt();
        }
        Path log = folder.resolve(LOG);
        if (Files.exists(log) && Files.size(log) > MAX_LOG_BYTES) {
            Moves.atomically(log, folder.resolve(LOG + ".old"));
        }
        Path bin = bin();
        // Given at each start, so that it holds for an older home, and for one that was made on another system.
        String flushing = system.walSyncMethod(major().orElse(Binaries.MAJOR), fileSystem())
                .map(method -> " -c wal_sync_method=" + method)
                .orElse("");
        for (int tries = 1; ; tries++) {
            int port = sharing.port().orElse(freePort());
            long logged = log.toFile().length();
            try {
                programs.runUntil(
                        pidFile::saysReady,
                        bin,
                        "pg_ctl",
                        DATA,
                        "start",
                        "-l",
                        LOG,
                        "-w",
                        "-o",
                        "-p " + port + flushing);
                return port;
            } catch (IOException e) {
                // Another program may have taken the port in between.
                if (tries == START_TRIES) {
                    throw log.toFile().length() > logged
                            ? new IOException(e.getMessage() + " " + PostgresPrograms.lastLines(log), e)
                            : e;
                }
            }
        }
    }

    /** Any version's {@code pg_ctl} can stop any server. */
    void stop() throws IOException {
        if (pidFile.port().isPresent()) {
            programs.runUntil(pidFile::isGone, Binaries.unpack(binaries), "pg_ctl", DATA, "stop", "-m", "fast", "-w");
        }
        programs.release();
    }

    private String fileSystem() {
        try {
            return Files.getFileStore(folder).type();
        } catch (IOException e) {
            return "";
        }
    }

    static int freePort() throws IOException {
        try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            return socket.getLocalPort();
        }
    }
}
