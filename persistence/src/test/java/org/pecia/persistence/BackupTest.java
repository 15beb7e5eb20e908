package org.pecia.persistence;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.pecia.editing.Progress;
import org.pecia.editing.account.AccountStore;
import org.pecia.editing.image.Raster;
import org.pecia.editing.store.SaveOutcome;
import org.pecia.editing.store.Workspace;

@ExtendWith(TestServer.class)
class BackupTest {
    private static final String OLD_DOCUMENT =
            "SELECT pecia.create_document('Old', '[{\"level\": 1, \"title\": \"A\", \"text\": \"# A\\nkept\\n\"}]')";

    private final TestDatabase database;
    private final TestDocument guide;
    private final Path file;

    BackupTest(TestDatabase database, @TempDir Path folder) {
        this.database = database;
        this.guide = database.document("Guide", "# A\r\n\"quoted\" \\ 😀\u2028\r\n# B\nb\n");
        this.file = folder.resolve("all.pecia");
    }

    private static List<String> rows(TestDatabase of) throws SQLException {
        return of.query(
                "owner", "SELECT t || r FROM unnest(pecia.backup_tables()) t, pecia.backup_rows(t) r ORDER BY 1");
    }

    @Test
    void aRestoredWorkspaceIsTheSameRowForRowAndCanBeWrittenIn() throws SQLException {
        Workspace chief = database.as("chief");
        guide.save("writer", "A", "# A\n\n## New\n");
        chief.images().put(guide.id(), "a.png", Raster.png(1, 1, new int[1]));
        chief.reviews().startThread(guide.read("B").first(), null, "", "Why?");
        chief.reviews().suggest(UUID.randomUUID(), guide.read("B"), "# B\nbetter\n", "");
        chief.history().visit(guide.id());
        chief.words().set("Zorbix", true);
        chief.accounts().setName("writer", "The Writer");
        chief.accounts().restrict(guide.id(), List.of("writer"));
        database.configure("idle", "1h");
        assertThat(chief.accounts().backUp(file, Progress.NONE)).isEqualTo(new AccountStore.Contents(1, 2, 1));

        TestDatabase other = database.sibling();
        other.as("chief").accounts().restore(file);
        assertThat(rows(other)).isEqualTo(rows(database));
        assertThat(
                        database.query(
                                "owner",
                                "SELECT tablename FROM pg_tables WHERE schemaname = 'pecia' AND tablename <> ALL (pecia.backup_tables())"))
                .as("what a backup leaves out")
                .containsExactlyInAnyOrder(
                        "migration",
                        "compatibility",
                        "session",
                        "lease",
                        "reservation",
                        "waiter",
                        "news",
                        "shared_text",
                        "file_conflict",
                        "search_text",
                        "search_state",
                        "restoring");
        TestDocument restored = new TestDocument(other, guide.id());
        assertThat(restored.save("writer", "B", "# B\nlater\n")).isInstanceOf(SaveOutcome.Saved.class);
        other.as("writer").reviews().startThread(restored.read("B").first(), null, "", "Again");
        assertThat(other.as("writer").search().hits("later", 5)).hasSize(1);
        assertThat(other.as("reviewer").store().documents()).isEmpty();
        assertThatThrownBy(() -> other.as("chief").accounts().restore(file))
                .hasMessageContaining("only into an empty one");
    }

    @Test
    void aBackupIsOneMomentAlthoughPeopleSaveDuringIt() {
        Set<Double> steps = new HashSet<>();
        database.as("chief").accounts().backUp(file, fraction -> {
            if (steps.add(fraction)) {
                guide.save("writer", "B", "# B\nsave " + steps.size() + "\n");
            }
        });
        TestDatabase other = database.sibling();
        other.as("chief").accounts().restore(file);
        assertThat(guide.revision()).isGreaterThan(4);
        assertThat(new TestDocument(other, guide.id()).text())
                .isEqualTo(database.as("chief").store().text(guide.id(), 1L));
    }

    @Test
    void aDamagedFileIsRefusedAndNothingIsRestored() throws IOException, SQLException {
        database.as("chief").accounts().backUp(file, Progress.NONE);
        byte[] whole = Files.readAllBytes(file);
        String text = unzipped(whole);
        List<byte[]> damaged = new ArrayList<>(List.of(
                new byte[0],
                "# Markdown".getBytes(UTF_8),
                zipped(text.replaceFirst("(?m)^section_place .*\n", "")),
                zipped(text.replaceFirst("(?m)^section \\{", "pg_authid {")),
                zipped(text.replace("\"born\"", "\"x); --\"")),
                zipped(text.replaceFirst("(?m)^document (.*)", "word $1"))));
        Random random = new Random(5);
        for (int i = 0; i < 40; i++) {
            damaged.add(
                    i % 2 == 0 ? Arrays.copyOf(whole, random.nextInt(whole.length)) : withAWrongByte(whole, random));
        }
        TestDatabase other = database.sibling();
        List<String> before = rows(other);
        for (byte[] bytes : damaged) {
            Files.write(file, bytes);
            assertThatThrownBy(() -> other.as("chief").accounts().restore(file)).hasMessageContaining("is damaged");
        }
        Files.write(file, zipped(text.replace("\"schema\": ", "\"schema\": 9")));
        assertThatThrownBy(() -> other.as("chief").accounts().restore(file)).hasMessageContaining("newer Pecia");
        assertThat(rows(other)).isEqualTo(before);
    }

    @Test
    void theFirstReleasesWorkspaceIsBackedUpAndUpgradedWholeByTwoClientsAtOnce() throws SQLException {
        TestDatabase old = database.asReleased(10);
        UUID id = UUID.fromString(old.query("writer", OLD_DOCUMENT).get(0));
        assertThatThrownBy(old.as("writer")::check).hasMessageContaining("out of date");
        Backups.write(old.endpoint("owner"), file, Progress.NONE);
        installTwiceAtOnce(old);
        TestDatabase other = database.bare();
        installTwiceAtOnce(other);
        other.as("owner").accounts().restore(file);
        for (TestDatabase each : List.of(old, other)) {
            assertThat(new TestDocument(each, id).text()).isEqualTo("# A\nkept\n");
            assertThat(new TestDocument(each, id).save("writer", "A", "# A\nmore\n"))
                    .isInstanceOf(SaveOutcome.Saved.class);
            assertThat(each.query("owner", "SELECT count(version) FROM pecia.migration"))
                    .containsExactly(String.valueOf(Schema.VERSION));
        }
    }

    private static void installTwiceAtOnce(TestDatabase database) {
        Stream.generate(() -> CompletableFuture.supplyAsync(
                        () -> Schema.install(database.endpoint("owner")), task -> new Thread(task).start()))
                .limit(2)
                .toList()
                .forEach(CompletableFuture::join);
    }

    /** Now and then another byte packs the same text, which is no damage. */
    private static byte[] withAWrongByte(byte[] whole, Random random) throws IOException {
        String text = unzipped(whole);
        while (true) {
            byte[] bytes = whole.clone();
            // The first ten bytes are gzip's, and say nothing that matters.
            int at = 10 + random.nextInt(whole.length - 20);
            bytes[at] = (byte) ~bytes[at];
            try {
                if (!unzipped(bytes).equals(text)) {
                    return bytes;
                }
            } catch (IOException e) {
                return bytes;
            }
        }
    }

    private static String unzipped(byte[] bytes) throws IOException {
        return new String(new GZIPInputStream(new ByteArrayInputStream(bytes)).readAllBytes(), UTF_8);
    }

    private static byte[] zipped(String text) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(bytes)) {
            out.write(text.getBytes(UTF_8));
        }
        return bytes.toByteArray();
    }
}
