package org.pecia.persistence;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.UUID;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;

/** A workspace, its backup and a writer's home, as the last release left them. A note beside the files says how. */
public final class LastRelease {
    private static final Path FOLDER = Path.of("../persistence/src/test/resources/release-24");

    public static final Path BACKUP = FOLDER.resolve("backup.pecia");

    public static final UUID HANDBOOK = UUID.fromString("f85b1b1f-d4e0-4a5b-88c8-8b5a7f45c70d");

    /** The section of the Handbook that the home has a draft of. */
    public static final UUID WELCOME = UUID.fromString("096d5b5e-3751-467d-8d79-fb12e004eba1");

    /** Where the home's settings say that the workspace is. No test connects to it. */
    public static final String URL = "postgresql://127.0.0.1:54329/team";

    private LastRelease() {}

    /** The workspace at schema 24, in a new database on the same server. */
    public static TestDatabase database(TestDatabase beside) throws IOException, SQLException {
        TestDatabase released = beside.bare();
        try (InputStream dump = new GZIPInputStream(Files.newInputStream(FOLDER.resolve("database.sql.gz")));
                Connection connection = released.endpoint("owner").connect();
                Statement statement = connection.createStatement()) {
            statement.execute(new String(dump.readAllBytes(), UTF_8));
        }
        return released;
    }

    /** The same after {@code pecia init}. */
    public static TestDatabase upgradedDatabase(TestDatabase beside) throws IOException, SQLException {
        TestDatabase released = database(beside);
        Schema.install(released.endpoint("owner"));
        return released;
    }

    /** Copies the settings, the offline copy and the draft of {@code writer} into a home. */
    public static void copyHome(Path home) throws IOException {
        Path source = FOLDER.resolve("home");
        try (Stream<Path> files = Files.walk(source)) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                Path copy = home.resolve(source.relativize(file));
                Files.createDirectories(copy.getParent());
                Files.copy(file, copy);
            }
        }
    }
}
