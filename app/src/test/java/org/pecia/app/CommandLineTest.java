package org.pecia.app;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pecia.persistence.Relay;
import org.pecia.persistence.TestDatabase;
import org.pecia.persistence.TestDocument;
import org.pecia.persistence.TestServer;

@ExtendWith(TestServer.class)
class CommandLineTest {
    private static final String GUIDE =
            "intro\n\n# Guide\n\nThe cat sat on the mat.\n\n## Größe 中\n\nText.\n\n## Notes\n\n# Notes\n";

    private final TestDatabase database;
    private final TestDocument guide;

    @TempDir
    Path folder;

    CommandLineTest(TestDatabase database) {
        this.database = database;
        this.guide = database.document("guide", GUIDE);
    }

    @Test
    void theOutlineHasTheContractsFields() {
        guide.hold("reviewer", "1.1");

        JsonArray outline = pecia("outline", "guide", "--json").json().getAsJsonArray();

        assertThat(outline.get(2))
                .isEqualTo(JsonParser.parseString("{id: '" + guide.section("1.1")
                        + "', number: '1.1', level: 2, title: 'Größe 中', line: 7, revision: 1, holder: 'reviewer'}"));
        assertThat(outline.get(0).getAsJsonObject().get("holder").isJsonNull()).isTrue();
        assertThat(pecia("--json", "outline", "guide").json()).isEqualTo(outline);
        assertThat(pecia("outline", "guide").out()).contains("  1.1 Größe 中  (line 7, revision 1, held by reviewer)\n");
        assertThat(pecia("locks").out()).hasLineCount(1).contains("guide", "1.1", "reviewer on", "since");
        assertThat(pecia("locks", "guide", "--json")
                        .json()
                        .getAsJsonArray()
                        .get(0)
                        .getAsJsonObject()
                        .keySet())
                .contains("section", "holder", "host", "since");
    }

    @Test
    void aSectionIsNamedByIdNumberOrUniqueTitle() {
        for (String name : List.of(guide.section("1.1").toString(), "1.1", "Größe 中", "Gro\u0308ße 中")) {
            assertThat(pecia("show", "guide", name).out()).isEqualTo("## Größe 中\n\nText.\n\n");
        }
        pecia("show", "guide", "Notes").failed(2, "1.2, 2");
        pecia("show", "guide", "9").failed(2, "No section");
        pecia("show", "other", "1").failed(2, "no document");
    }

    @Test
    void aStaleSaveWritesNothingUnlessItMergesCleanly() {
        save("# Guide\n\nThe dog sat on the mat.\n\n", "-m", "@summary").out();

        save("# Guide\n\nThe cat sat on the rug.\n\n").failed(1, "Conflict", "revision 2", "--merge");
        save("# Guide\n\nThe fox sat on the rug.\n\n", "--merge").failed(1, "1 conflict");
        assertThat(guide.revision()).isEqualTo(2);
        JsonObject saved = save("# Guide\r\n\r\nThe cat sat on the rug.\r\n\r\n", "--merge", "--json")
                .json()
                .getAsJsonObject();

        assertThat(saved.get("revision").getAsInt()).isEqualTo(3);
        assertThat(pecia("export", "guide").out())
                .isEqualTo(GUIDE.replace("cat", "dog").replace("mat", "rug"));
        assertThat(pecia("export", "guide", "--at", "1").out()).isEqualTo(GUIDE);
        assertThat(guide.holder("Guide")).isEmpty();
    }

    @Test
    void aSaveIsRefusedWithItsCause() {
        save("# Guide\n```\n").failed(2, "unclosed", "```");
        pecia("save", "guide", "1", "-", "--base", "99").failed(2, "never was at 99");
        pecia("save", "guide", "1", "-").failed(2, "--base");
        pecia("save", "guide", "1", "missing.md", "--base", "1").failed(2, "missing.md", "no such file");
        Run.of(database, "guest", "# G\n", "save", "guide", "1", "-", "--base", "1")
                .failed(6, "role editor");
        guide.hold("reviewer", "Guide");
        save("# Guide\n").failed(3, "reviewer");
        pecia("hold", "guide", "1", "--take-over").failed(6, "admin");

        assertThat(guide.revision()).isEqualTo(1);
    }

    @Test
    void aSaveWhoseReplyIsLostSucceedsOnce() throws IOException {
        Relay relay = database.relay();
        relay.loseReplyTo("pecia.save");

        save("# Guide\n\n## Added\n", "--db", database.url(relay)).out();

        assertThat(relay.hasLostReply()).isTrue();
        assertThat(guide.revision()).isEqualTo(2);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "\n\n",
                "no heading",
                "\uFEFF# Title\r\n\r\nText\r\n",
                "# Title\rold\r",
                "# Title\r\nmixed\nends\r## B\n\r\nlast",
                "# Title  \n\t\\u0000 \\ ' \" \u2028\u0085\f"
            })
    void anImportedFileComesOutByteForByte(String content) throws IOException {
        Path file = Files.writeString(folder.resolve("it's; a.v2.md"), content);

        pecia("import", file.toString()).out();
        pecia("export", "it's; a.v2", "-o", folder.resolve("out.md").toString()).out();

        assertThat(pecia("export", "it's; a.v2").out()).isEqualTo(content);
        assertThat(folder.resolve("out.md")).hasSameBinaryContentAs(file);
        assertThat(pecia("outline", "it's; a.v2").out().startsWith("1 Title")).isEqualTo(content.contains("Title"));
    }

    @Test
    void anEditKeepsTheFilesEncodingAndTheLineEndsOfOtherSections() throws IOException {
        Charset western = Charset.forName("windows-1252");
        Path file = Files.writeString(folder.resolve("old.md"), "# A\r\ncafé\n# B\r\nb\r\n", western);
        pecia("import", file.toString()).failed(2, "--encoding");
        pecia("import", file.toString(), "--encoding", "windows-1252").out();

        Run.of(database, "writer", "# B\nné\n", "save", "old", "B", "-", "--base", "1")
                .out();
        pecia("export", "old", "-o", file.toString()).out();
        assertThat(Files.readString(file, western)).isEqualTo("# A\r\ncafé\n# B\r\nné\r\n");

        Run.of(database, "writer", "# B\n中\n", "save", "old", "B", "-", "--base", "2")
                .out();
        assertThat(pecia("export", "old", "-o", file.toString()).err()).contains("UTF-8");
        assertThat(Files.readString(file)).isEqualTo("# A\r\ncafé\n# B\r\n中\r\n");
    }

    @Test
    void anImportNeverReplacesAndImportsNothingIfOneFileIsWrong() throws IOException {
        Path fresh = Files.writeString(folder.resolve("fresh.md"), "# New\n");

        pecia(
                        "import",
                        fresh.toString(),
                        Files.writeString(folder.resolve("guide.md"), "").toString())
                .failed(2, "already exists");
        pecia("import", fresh.toString(), folder.resolve("absent.md").toString())
                .failed(2, "Cannot read");
        pecia("import", fresh.toString(), "--name", " ").failed(2, "name");

        assertThat(pecia("list").out()).isEqualTo("guide\n");
        assertThat(guide.text()).isEqualTo(GUIDE);
    }

    @Test
    void mergeNeedsNoDatabase() throws IOException {
        String base = Files.writeString(folder.resolve("base"), "a b c\r\n").toString();
        String ours = Files.writeString(folder.resolve("ours"), "A b c\r\n").toString();
        String theirs = Files.writeString(folder.resolve("theirs"), "a b C\r\n").toString();
        Map<String, String> broken = Map.of("PECIA_DB", "nonsense");

        assertThat(Run.of(broken, "", "merge", base, ours, theirs).out()).isEqualTo("A b C\r\n");
        Run conflict = Run.of(broken, "x b c\n", "merge", base, ours, "-");
        conflict.failed(1, "1 conflict");
        assertThat(conflict.bytes()).asString(UTF_8).isEqualTo("<<<<<<< ours\nA b c\n=======\nx b c\n>>>>>>> theirs\n");
    }

    @Test
    void initInstallsTheSchemaForAnOwnerWhoIsNoSuperuser() throws SQLException {
        database.query("owner", "DROP SCHEMA pecia CASCADE");
        pecia("list").failed(2, "pecia init");
        pecia("init").failed(6, "owner");

        assertThat(pecia("init", "--user", "owner").out()).contains("Installed");
        assertThat(pecia("--user", "owner", "init").out()).doesNotContain("Installed");
        pecia("list").failed(6, "not a member", "pecia user add");
        database.query("owner", "SELECT pecia.set_role('writer', 'editor')");
        assertThat(pecia("list", "--json").out()).isEqualTo("[]\n");

        database.query("owner", "UPDATE pecia.migration SET version = '999' WHERE version = '1'");
        pecia("list").failed(2, "newer Pecia");
    }

    @Test
    void connectionFailuresHaveTheirOwnCodesAndShowNoPassword() throws IOException {
        Relay relay = database.relay();
        relay.cut();

        pecia("list", "--db", database.url(relay)).failed(5, "Cannot reach");
        pecia("list", "--db", database.url() + "_missing").failed(5, "no database of that name");
        pecia("list", "--db", "mysql://x").failed(2, "postgresql://");
        pecia("frobnicate").failed(2, "--help");
        Run refused = Run.of(Map.of(), "", "list", "--db", database.url().replace("//", "//writer:s3cret@"));
        refused.failed(6, "refused");
        assertThat(refused.err()).doesNotContain("s3cret");
        assertThat(Run.of(
                                Map.of(),
                                "",
                                "list",
                                "--db",
                                "jdbc:" + database.url() + "?user=guest&password=" + TestDatabase.PASSWORD)
                        .out())
                .isEqualTo("guide\n");
    }

    private Run save(String text, String... options) {
        return Run.of(
                database,
                "writer",
                text,
                Stream.concat(Stream.of("save", "guide", "Guide", "-", "--base", "1"), Stream.of(options))
                        .toArray(String[]::new));
    }

    private Run pecia(String... arguments) {
        return Run.of(database, "writer", "", arguments);
    }
}
