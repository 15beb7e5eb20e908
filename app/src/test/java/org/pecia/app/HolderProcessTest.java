package org.pecia.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.pecia.app.cli.Main;
import org.pecia.editing.document.Passage;
import org.pecia.editing.store.Attempt;
import org.pecia.editing.store.SaveOutcome;
import org.pecia.persistence.TestDatabase;
import org.pecia.persistence.TestDocument;
import org.pecia.persistence.TestServer;

/** Holders that are real processes, and what happens to them. */
@ExtendWith(TestServer.class)
class HolderProcessTest {
    private final TestDatabase database;
    private final TestDocument guide;

    @TempDir
    Path home;

    HolderProcessTest(TestDatabase database) {
        this.database = database;
        this.guide = database.document("guide", "# A\n\nOld.\n\n## B\n");
    }

    @Test
    void aStoppedHolderReleasesItsSubtreeAndExitsZero() throws Exception {
        Child holder = hold("writer", "--subtree").awaitLine("held");
        assertThat(guide.holder("B")).isEqualTo("writer");

        holder.signal("TERM");

        assertThat(holder.exit()).isZero();
        assertThat(guide.holder("A") + guide.holder("B")).isEmpty();
    }

    @Test
    void aKilledHoldersSectionCanBeTakenAtOnce() throws IOException {
        hold("writer").awaitLine("held").close();

        assertThat(guide.save("reviewer", "A", "# A\n")).isInstanceOf(SaveOutcome.Saved.class);
    }

    @Test
    void aFrozenHolderLosesTheLeaseIsToldOnWakingAndCannotOverwrite() throws Exception {
        Child holder = hold("writer").awaitLine("held");
        Passage base = guide.read("A");
        long token = database.as("writer")
                .store()
                .presence(guide.id())
                .holdsOn(guide.section("A"))
                .get(0)
                .token();

        holder.signal("STOP");
        assertThat(guide.holder("A")).isEqualTo("writer");
        await().atMost(Child.PATIENCE).until(() -> guide.holder("A").isEmpty());
        assertThat(guide.save("writer", base, token, Attempt.of("# A\n\nLate.\n")))
                .isEqualTo(new SaveOutcome.LeaseLost());
        holder.signal("CONT");

        assertThat(holder.exit()).isEqualTo(4);
        assertThat(holder.err()).contains("is lost").doesNotContain("took it over");
        assertThat(guide.revision()).isEqualTo(1);
    }

    @Test
    void aHolderWhoIsTakenOverIsToldByWhom() throws Exception {
        Child holder = hold("writer").awaitLine("held");

        hold("chief", "--take-over").awaitLine("held");

        assertThat(holder.exit()).isEqualTo(4);
        assertThat(holder.err()).contains("chief took it over");
    }

    @Test
    void ofTwentyEditorsWhoRaceOneWins() throws Exception {
        List<Child> editors = new ArrayList<>();
        for (int i = 0; i < 20; i++) {
            editors.add(hold(i % 2 == 0 ? "writer" : "reviewer"));
        }

        await().atMost(Child.PATIENCE)
                .until(() -> editors.stream().filter(Child::isAlive).count() <= 1);

        Child winner =
                editors.stream().filter(Child::isAlive).findAny().orElseThrow().awaitLine("held");
        editors.remove(winner);
        for (Child loser : editors) {
            assertThat(loser.exit()).as(loser.err()).isEqualTo(3);
            assertThat(loser.out()).isEmpty();
        }
    }

    private Child hold(String login, String... options) throws IOException {
        return database.closeLater(new Child(
                Main.class,
                home,
                Run.environment(database, login),
                Stream.concat(Stream.of("hold", "guide", "A"), Stream.of(options))
                        .toArray(String[]::new)));
    }
}
