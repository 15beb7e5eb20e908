package org.pecia.editing.draft;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Random;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pecia.editing.document.Passage;
import org.pecia.editing.document.SectionText;
import org.pecia.editing.store.Attempt;

class DraftFolderTest {
    private static final UUID ID = UUID.fromString("00000000-0000-0000-0000-000000000001");
    private static final Draft DRAFT = draft("writer at db", "Guide");

    @TempDir
    Path folder;

    @Test
    void formatOneIsRead() throws IOException {
        Files.writeString(folder.resolve(ID + ".json"), """
                {"format":1,"id":"ID","login":"writer","document":"ID","written":"2026-01-02T03:04:05Z","text":"# A\\n中 \\"x\\"",
                 "documentRevision":9,"number":"3.2","saveId":"ID","saveText":"# A\\n中",
                 "base":[{"id":"ID","revision":7,"level":1,"title":"A","text":"# A\\n","author":"reviewer"}]}
                """.replace("\"ID\"", "\"" + ID + "\""));

        assertThat(new DraftFolder(folder).read().abandoned()).containsExactly(draft("", ""));
    }

    @Test
    void aDraftIsOfferedOnlyOnceItsWindowHasGone() throws IOException {
        Draft owned;
        try (DraftFolder window = new DraftFolder(folder)) {
            owned = DRAFT.ownedBy(window.window());
            window.write(owned);
            assertThat(new DraftFolder(folder).read().abandoned()).isEmpty();
        }

        assertThat(new DraftFolder(folder).read().abandoned()).containsExactly(owned);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "{\"format\":1,\"id\":", "{\"format\":2}", "[]"})
    void aDamagedOrNewerDraftIsReportedAndLeftAlone(String content) throws IOException {
        Path file = Files.writeString(folder.resolve("draft.json"), content);

        assertThat(new DraftFolder(folder).read()).isEqualTo(new DraftFolder.Contents(List.of(), List.of(file)));
        assertThat(file).hasContent(content);
    }

    @Test
    void noDamageToADraftMakesItsReaderThrow() {
        SectionText section = new SectionText(UUID.randomUUID(), 3, 1, "A", "# A\n", "writer");
        String whole = DraftFormat.write(new Draft(
                UUID.randomUUID(),
                "writer",
                "writer at db",
                UUID.randomUUID(),
                "Guide",
                Passage.of(section),
                new Draft.Origin(3, "1"),
                "typed",
                null,
                Instant.EPOCH,
                null));
        Random random = new Random(6);
        String[] noise = {"", "\"", "{", "[", "null", "1e999", "\\", "\0", "[".repeat(100_000), ",", "-"};
        for (int i = 0; i < 2000; i++) {
            int from = random.nextInt(whole.length());
            String damaged = whole.substring(0, from)
                    + noise[random.nextInt(noise.length)]
                    + whole.substring(Math.min(whole.length(), from + random.nextInt(i % 2 == 0 ? 4 : 400)));
            assertThat(DraftFormat.read(damaged)
                            .map(draft -> draft.base().text() + draft.text())
                            .orElse(""))
                    .isNotNull();
            assertThat(DraftFormat.read(whole.substring(0, from))).isEmpty();
        }
    }

    private static Draft draft(String workspace, String name) {
        return new Draft(
                ID,
                "writer",
                workspace,
                ID,
                name,
                Passage.of(new SectionText(ID, 7, 1, "A", "# A\n", "reviewer")),
                new Draft.Origin(9, "3.2"),
                "# A\n中 \"x\"",
                new Attempt(ID, "# A\n中", List.of()),
                Instant.parse("2026-01-02T03:04:05Z"),
                null);
    }
}
