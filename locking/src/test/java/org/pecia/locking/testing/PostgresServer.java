package org.pecia.locking.testing;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;

/** A throw-away PostgreSQL in the C locale, on loopback. It can have a standby. */
public final class PostgresServer implements AutoCloseable {
    public static final String SUPERUSER = "postgres";

    /** Of every login. */
    public static final String PASSWORD = "only-for-tests";

    private final Path folder = Files.createTempDirectory("pecia-postgres");
    private final int port = freePort();
    private int databases;

    public interface Preparation {
        void of(PostgresServer server) throws SQLException;
    }

    private PostgresServer() throws IOException {}

    /** Takes lines for postgresql.conf. */
    public static PostgresServer create(String... settings) throws IOException {
        PostgresServer server = new PostgresServer();
        Files.writeString(server.folder.resolve("password"), PASSWORD);
        server.run(
                "initdb",
                "-D data -U " + SUPERUSER + " -A scram-sha-256 --pwfile=password -E UTF8 --locale=C --no-sync");
        server.configure(settings);
        server.start();
        return server;
    }

    /** Returns this server, or stops it if the preparation fails. */
    public PostgresServer prepared(Preparation preparation) throws IOException, SQLException {
        try {
            preparation.of(this);
            return this;
        } catch (SQLException | RuntimeException e) {
            close();
            throw e;
        }
    }

    public static int freePort() throws IOException {
        try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            return socket.getLocalPort();
        }
    }

    /** Copies this server while it is stopped, and lets the copy stream from it through a port. */
    public PostgresServer standby(int throughPort) throws IOException {
        PostgresServer copy = new PostgresServer();
        stop("fast");
        run(List.of("cp", "-a", "data", copy.folder.toString()));
        Files.createFile(copy.data().resolve("standby.signal"));
        copy.configure(
                "primary_conninfo = 'host=127.0.0.1 port=" + throughPort + " user=" + SUPERUSER + " password="
                        + PASSWORD + "'",
                "wal_retrieve_retry_interval = 200ms");
        start();
        copy.start();
        return copy;
    }

    public int port() {
        return port;
    }

    public Connection connect(String login, String database) throws SQLException {
        return DriverManager.getConnection("jdbc:postgresql://127.0.0.1:" + port + "/" + database, login, PASSWORD);
    }

    /** As the superuser. */
    public void execute(String sql) throws SQLException {
        try (Connection connection = connect(SUPERUSER, "postgres");
                Statement statement = connection.createStatement()) {
            statement.execute(sql);
        }
    }

    /** Tests connect thousands of times, so their passwords are made cheap where the server allows it. */
    public void addLogins(String... logins) throws SQLException {
        StringBuilder sql = new StringBuilder(
                "SELECT set_config(name, '1', false) FROM pg_settings WHERE name = 'scram_iterations'");
        for (String login : logins) {
            sql.append("; CREATE ROLE " + login + " LOGIN PASSWORD '" + PASSWORD + "'");
        }
        execute(sql.toString());
    }

    /** Makes a database for the login {@code owner}, and returns its name. */
    public synchronized String copyDatabase(String template) {
        String name = "test" + ++databases;
        try {
            execute("CREATE DATABASE " + name + " TEMPLATE " + template + " OWNER owner");
        } catch (SQLException e) {
            throw new IllegalStateException(e);
        }
        return name;
    }

    public void start() throws IOException {
        run("pg_ctl", "start -D data -l server.log -w");
    }

    /** "immediate" is a crash. */
    public void stop(String mode) throws IOException {
        run("pg_ctl", "stop -D data -w -m " + mode);
    }

    public void promote() throws IOException {
        run("pg_ctl", "promote -D data -w");
    }

    private void configure(String... settings) throws IOException {
        Files.writeString(
                data().resolve("postgresql.conf"),
                "\nlisten_addresses = '127.0.0.1'\nunix_socket_directories = ''\nport = " + port + "\n"
                        + String.join("\n", settings) + "\n",
                StandardOpenOption.APPEND);
    }

    private void run(String program, String arguments) throws IOException {
        List<String> command = PostgresCommand.of(program);
        command.addAll(List.of(arguments.split(" ")));
        run(command);
    }

    /** Output goes to a file, as the server would inherit a pipe and hold it open. */
    private void run(List<String> command) throws IOException {
        Path log = folder.resolve("control.log");
        ProcessBuilder builder = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile());
        builder.environment().keySet().removeIf(name -> name.matches("PG.*|LC_.*|LANG.*"));
        if (!PostgresCommand.succeeds(builder.start())) {
            throw new IOException(command + " failed: " + Files.readString(log));
        }
    }

    private Path data() {
        return folder.resolve("data");
    }

    @Override
    public void close() throws IOException {
        if (Files.exists(data().resolve("postmaster.pid"))) {
            stop("immediate");
        }
        Folders.delete(folder);
    }
}
