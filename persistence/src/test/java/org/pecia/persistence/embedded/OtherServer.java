package org.pecia.persistence.embedded;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import org.pecia.editing.files.PrivateFiles;
import org.pecia.persistence.DatabaseUrl;
import org.pecia.persistence.Endpoint;
import org.pecia.persistence.TestDatabase;

/** A PostgreSQL that Pecia does not manage: from given programs, in the C locale, on loopback. It can have a standby. */
public final class OtherServer implements AutoCloseable {
    public static final String SUPERUSER = "postgres";

    private final Path folder = Files.createTempDirectory("pecia-other");
    private final Programs programs;
    private final int port = Cluster.freePort();

    private OtherServer() throws IOException {
        String chosen = System.getProperty("pecia.postgres", "");
        programs = new Programs(
                folder,
                () -> chosen.isEmpty()
                        ? Binaries.unpack(Path.of(System.getProperty("pecia.binaries")))
                        : Path.of(chosen));
    }

    /** Uses the programs in the folder that -Dpecia.postgres names, else the bundled ones. */
    public static OtherServer create(String... settings) throws IOException {
        OtherServer server = new OtherServer();
        Files.writeString(server.folder.resolve("password"), TestDatabase.PASSWORD);
        server.programs.run(
                "initdb",
                "-D",
                "data",
                "-U",
                SUPERUSER,
                "-A",
                "scram-sha-256",
                "--pwfile=password",
                "-E",
                "UTF8",
                "--locale=C",
                "--no-sync");
        server.configure(settings);
        server.start();
        return server;
    }

    /** Copies this server while it is stopped, and lets the copy stream from it through a port. */
    public OtherServer standby(int throughPort) throws IOException {
        OtherServer copy = new OtherServer();
        stop("fast");
        if (new ProcessBuilder("cp", "-a", data().toString(), copy.folder.toString())
                        .inheritIO()
                        .start()
                        .onExit()
                        .join()
                        .exitValue()
                != 0) {
            throw new IOException("cannot copy the server");
        }
        Files.createFile(copy.data().resolve("standby.signal"));
        copy.configure(
                "primary_conninfo = 'host=127.0.0.1 port=" + throughPort + " user=" + SUPERUSER + " password="
                        + TestDatabase.PASSWORD + "'",
                "wal_retrieve_retry_interval = 200ms");
        start();
        copy.start();
        return copy;
    }

    public int port() {
        return port;
    }

    public Endpoint superuser(String database) {
        return DatabaseUrl.parse("postgresql://127.0.0.1:" + port + "/" + database, SUPERUSER, TestDatabase.PASSWORD);
    }

    public void start() throws IOException {
        programs.run("pg_ctl", "start", "-D", "data", "-l", "server.log", "-w");
    }

    /** "immediate" is a crash. */
    public void stop(String mode) throws IOException {
        programs.run("pg_ctl", "stop", "-D", "data", "-m", mode, "-w");
    }

    public void promote() throws IOException {
        programs.run("pg_ctl", "promote", "-D", "data", "-w");
    }

    private void configure(String... settings) throws IOException {
        Files.writeString(
                data().resolve("postgresql.conf"),
                "\nlisten_addresses = '127.0.0.1'\nunix_socket_directories = ''\nport = " + port + "\n"
                        + String.join("\n", settings) + "\n",
                StandardOpenOption.APPEND);
    }

    private Path data() {
        return folder.resolve("data");
    }

    @Override
    public void close() throws IOException {
        if (Files.exists(data().resolve("postmaster.pid"))) {
            stop("immediate");
        }
        PrivateFiles.deleteTree(folder);
    }
}
