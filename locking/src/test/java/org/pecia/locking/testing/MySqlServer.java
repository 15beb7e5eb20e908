package org.pecia.locking.testing;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * A real MariaDB or MySQL on loopback. The login {@code writer} has {@link #PASSWORD}, by the server's default method, and may
 * use the databases whose names start with {@code t}.
 */
public final class MySqlServer implements AutoCloseable {
    public static final String PASSWORD = "s3cret-of-writer";

    private final Path folder;
    private final int port = PostgresServer.freePort();
    private final Process process;

    private MySqlServer(ServerProgram program, Path folder, List<String> arguments) throws IOException {
        this.folder = folder;
        Path logins = Files.writeString(folder.resolve("logins.sql"), """
                CREATE USER admin IDENTIFIED BY 'X';
                GRANT ALL ON *.* TO admin;
                CREATE USER writer IDENTIFIED BY 'X';
                GRANT ALL ON `t%`.* TO writer;
                """.replace("X", PASSWORD));
        List<String> all = new ArrayList<>(arguments);
        all.addAll(List.of(
                "--socket=socket",
                "--bind-address=127.0.0.1",
                "--port=" + port,
                "--skip-name-resolve",
                "--init-file=" + logins));
        process = program.start(all, folder.resolve("log"), "ready for connections");
    }

    /** {@code -Dpecia.mariadb} names or requires the program. */
    public static MySqlServer mariaDb() throws IOException {
        ServerProgram program = ServerProgram.find("mariadbd", "pecia.mariadb", path -> true);
        Path folder = Files.createTempDirectory("pecia-mariadb");
        List<String> settings = settings(folder, "--skip-innodb", "--default-storage-engine=Aria");
        Files.createDirectory(folder.resolve("data"));
        // The server's package alone lacks the tools that mariadb-install-db calls.
        Path share = program.path().toRealPath().resolveSibling("../share");
        Path tables = Stream.of("mysql/mysql_system_tables.sql", "mariadb/mariadb_system_tables.sql")
                .map(share::resolve)
                .filter(Files::exists)
                .findFirst()
                .orElseThrow();
        program.run(
                Stream.concat(settings.stream(), Stream.of("--bootstrap")).toList(),
                "CREATE DATABASE mysql;\nUSE mysql;\n" + Files.readString(tables));
        return new MySqlServer(program, folder, settings);
    }

    /** {@code -Dpecia.mysql} names or requires the program. Debian's {@code mysqld} is MariaDB, and does not count. */
    public static MySqlServer mySql(String... more) throws IOException {
        ServerProgram program = ServerProgram.find(
                "mysqld",
                "pecia.mysql",
                path -> !new ServerProgram(path).run(List.of("--version"), "").contains("MariaDB"));
        Path folder = Files.createTempDirectory("pecia-mysql");
        List<String> settings = settings(
                folder,
                "--mysqlx=OFF",
                "--skip-log-bin",
                "--performance-schema=OFF",
                "--innodb-flush-method=nosync",
                "--innodb-doublewrite=OFF",
                "--loose-innodb-redo-log-capacity=8M");
        program.run(
                Stream.concat(settings.stream(), Stream.of("--initialize-insecure"))
                        .toList(),
                "");
        return new MySqlServer(
                program,
                folder,
                Stream.concat(settings.stream(), Stream.of(more)).toList());
    }

    private static List<String> settings(Path folder, String... more) {
        return Stream.concat(
                        Stream.of(
                                "--no-defaults",
                                "--user=" + System.getProperty("user.name"),
                                "--datadir=" + folder.resolve("data")),
                        Stream.of(more))
                .toList();
    }

    public int port() {
        return port;
    }

    /** A file in the server's data folder. */
    public Path file(String name) {
        return folder.resolve("data").resolve(name);
    }

    public String jdbcUrl(String database) {
        return "jdbc:mariadb://127.0.0.1:" + port + "/" + database + "?allowPublicKeyRetrieval=true";
    }

    public Connection connectAsAdmin() throws SQLException {
        return DriverManager.getConnection(jdbcUrl(""), "admin", PASSWORD);
    }

    public void execute(String sql) throws SQLException {
        try (Connection connection = connectAsAdmin();
                Statement statement = connection.createStatement()) {
            statement.execute(sql);
        }
    }

    @Override
    public void close() throws IOException {
        process.destroyForcibly().onExit().join();
        Folders.delete(folder);
    }
}
