package org.pecia.persistence;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/** The files of functions and the listing of tables say what is installed, and a change to them is rolled out. */
@ExtendWith(TestServer.class)
class SchemaSourceTest {
    private static final Path SOURCE = Path.of("src/main/resources/org/pecia/persistence");
    private static final Path CHECKSUMS = Path.of("src/test/resources/migrations.sha256");
    private static final Path LISTING = Path.of("../docs/tables.sql");

    private static final String FUNCTIONS_AND_VIEWS = """
            SELECT proname AS name, pg_get_functiondef(oid) AS definition, proacl AS rights,
                   'FUNCTION ' || oid::regprocedure AS object
            FROM pg_proc WHERE pronamespace = 'pecia'::regnamespace
            UNION ALL
            SELECT relname, pg_get_viewdef(oid), relacl, 'VIEW ' || oid::regclass
            FROM pg_class WHERE relnamespace = 'pecia'::regnamespace AND relkind = 'v'""";

    @Test
    void everyInstalledFunctionAndViewStandsOnceInTheFiles(TestDatabase database) throws Exception {
        List<String> defined = Pattern.compile("(?i)CREATE\\s+(?:OR REPLACE\\s+)?(?:FUNCTION|VIEW)\\s+pecia\\.(\\w+)")
                .matcher(functions())
                .results()
                .map(match -> match.group(1))
                .toList();

        assertThat(defined).contains("save", "claim").containsExactlyInAnyOrderElementsOf(each("name", database));
    }

    @Test
    void theFilesAloneMakeTheSameFunctionsWithTheSameRights(TestDatabase database) throws Exception {
        String described = "concat(object, definition, ARRAY(SELECT unnest(rights)::text ORDER BY 1))";
        List<String> installed = each(described, database);
        try (Statement statement = database.connect("owner").createStatement()) {
            // A function that takes a view's row goes with the view.
            statement.execute(String.join(
                    ";", each("'DROP ' || regexp_replace(object, ' ', ' IF EXISTS ') || ' CASCADE'", database)));
            assertThat(each("name", database)).isEmpty();

            statement.execute("SET search_path = pecia; SET check_function_bodies = off; " + functions());
        }

        assertThat(each(described, database)).isEqualTo(installed);
    }

    @Test
    void aChangeToTheFunctionsComesWithANewVersion() throws Exception {
        List<Path> migrations = files("migrations");
        Path last = migrations.get(migrations.size() - 1);

        assertThat(number(last)).isEqualTo(Schema.VERSION).isEqualTo(migrations.size());
        assertThat(Files.readString(last))
                .as("Only a new migration gets changed functions installed. It names their SHA-256; see docs/sql.md.")
                .contains(sha256(functions()));
    }

    @Test
    void aMigrationNeverChanges() throws Exception {
        List<String> checksums = new ArrayList<>();
        for (Path migration : files("migrations")) {
            checksums.add(sha256(Files.readString(migration)) + "  " + migration.getFileName());
        }

        assertThat(Files.readAllLines(CHECKSUMS))
                .as("Add a line to %s for a new migration, and change none.", CHECKSUMS)
                .containsExactlyElementsOf(checksums);
    }

    @Test
    void theListingShowsTheTablesAsTheyAre(TestDatabase database) throws Exception {
        String listing = TableListing.of(database);
        if (System.getProperty("pecia.regenerate") != null) {
            Files.writeString(LISTING, listing);
        }

        assertThat(listing).contains("CREATE TABLE pecia.section (");
        assertThat(LISTING).as("Run the command at its top.").content(UTF_8).isEqualTo(listing);
    }

    private static List<String> each(String expression, TestDatabase database) throws SQLException {
        return database.query("owner", "SELECT " + expression + " FROM (" + FUNCTIONS_AND_VIEWS + ") found ORDER BY 1");
    }

    private static String functions() throws IOException {
        StringBuilder all = new StringBuilder();
        for (Path file : files("functions")) {
            all.append(Files.readString(file));
        }
        return all.toString();
    }

    private static List<Path> files(String folder) throws IOException {
        try (Stream<Path> files = Files.list(SOURCE.resolve(folder))) {
            return files.sorted(Comparator.comparing(SchemaSourceTest::number)).toList();
        }
    }

    private static int number(Path file) {
        return Integer.parseInt(file.getFileName().toString().replaceAll("^\\D+(\\d+).*", "$1"));
    }

    private static String sha256(String text) throws NoSuchAlgorithmException {
        return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(text.getBytes(UTF_8)));
    }
}
