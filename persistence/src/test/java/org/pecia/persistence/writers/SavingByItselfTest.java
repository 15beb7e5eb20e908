package org.pecia.persistence.writers;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.pecia.editing.Resources;
import org.pecia.editing.edit.Goal;
import org.pecia.editing.find.Query;
import org.pecia.editing.history.HistoryStore;
import org.pecia.editing.open.AutoSave;
import org.pecia.editing.open.EditStatus;
import org.pecia.editing.open.OpenDocument;
import org.pecia.editing.open.Place;
import org.pecia.editing.store.Notification;
import org.pecia.editing.text.Splice;
import org.pecia.persistence.TestDatabase;
import org.pecia.persistence.TestDocument;
import org.pecia.persistence.TestServer;

/** Automatic saves and yielding, on the real core and database with a clock that the test moves. */
@ExtendWith(TestServer.class)
class SavingByItselfTest {
    private static final String TEXT = "# One\n\nFirst.\n\n# Two\n\nSecond.\n\n# Three\n\nThird.\n";

    private final List<Writer> writers = new ArrayList<>();
    private TestDatabase database;
    private TestDocument document;
    private Writer writer;

    @TempDir
    Path home;

    @BeforeEach
    void open(TestDatabase fresh) {
        database = fresh;
        document = database.document("Plan", TEXT);
        writer = arrive("writer");
    }

    @Test
    void aPauseSavesAndKeepsTheLease() {
        type(writer, "First.", " More.");

        pass(2_900);
        assertThat(document.text()).isEqualTo(TEXT);
        pass(200);
        assertThat(document.text()).contains("First. More.");
        assertThat(document.holder("One")).isEqualTo("writer");
    }

    @Test
    void typingWithoutAPauseIsSavedTwiceAMinute() {
        for (int second = 0; second < 65; second++) {
            type(writer, "First", "x");
            pass(1_000);
        }

        assertThat(document.outline().revision()).isEqualTo(3);
    }

    @Test
    void aHeadingThatIsTypedSlowlyBecomesOneSectionAndNoEmptyOne() {
        type(writer, "First.", "\n\n");
        for (String key : "## New".split("", -1)) {
            int caret = open(writer).caret().position();
            writer.core.type(new Splice(caret, caret, key));
            pass(7_000);
        }

        assertThat(document.titles()).containsExactly("One", "New", "Two", "Three");
        assertThat(database.as("writer").structure().deleted(document.id())).isEmpty();
        assertThat(database.as("writer").history().revisions(document.id(), document.section("New")))
                .extracting(HistoryStore.Revision::title)
                .doesNotContain("");
        assertThat(document.holder("One")).isEmpty();
    }

    @Test
    void anOpenFenceStaysADraftUntilItIsClosed() {
        type(writer, "First.", "\n\n```\ncode");
        pass(40_000);
        assertThat(open(writer).status().saving()).isEqualTo(EditStatus.Saving.BLOCK_OPEN);
        assertThat(document.text()).isEqualTo(TEXT);

        type(writer, "code", "\n```");
        pass(3_000);

        assertThat(document.text()).contains("code\n```\n\n# Two");
    }

    @Test
    void aQuietHolderYieldsToAColleagueWhoTypesAndNotBefore() {
        Writer reviewer = arrive("reviewer");
        type(writer, "First.", " Mine.");
        pass(59_000);
        assertThat(type(reviewer, "Mine.", " Too early.")).isFalse();

        pass(2_000);
        assertThat(document.holder("One")).isEqualTo("writer");
        assertThat(type(reviewer, "Mine.", " Yours.")).isTrue();
        pass(3_000);

        assertThat(document.holder("One")).isEqualTo("reviewer");
        assertThat(writer.screen).contains("First. Mine. Yours.");
        assertThat(open(writer).edits().all()).isEmpty();
    }

    @Test
    void aHolderWhoTypesAgainNoLongerYields() {
        Writer reviewer = arrive("reviewer");
        type(writer, "First.", " Mine.");
        pass(61_000);

        type(writer, "Mine.", " Still.");
        pass(1_000);

        assertThat(type(reviewer, "Mine.", " No.")).isFalse();
    }

    @Test
    void aSectionThatIsKeptNeverYieldsAndIsStillReleasedWhenIdle() {
        database.configure("idle", "3m");
        Writer reviewer = arrive("reviewer");
        open(writer).edits().keep(List.of(document.section("One")));

        pass(120_000);
        assertThat(type(reviewer, "First.", " No.")).isFalse();
        pass(70_000);
        assertThat(document.holder("One")).isEmpty();
    }

    @Test
    void aPassageThatWasAskedForStaysWholeThoughNothingInItIsUnsaved() {
        open(writer).edits().hold(List.of(document.section("One"), document.section("Two")));

        pass(5_000);

        assertThat(document.holder("Two")).isEqualTo("writer");
    }

    @Test
    void aWriterWhoSavesByHandHoldsSeveralSectionsUntilTheyDo() {
        open(writer).autoSave().set(AutoSave.When.BY_HAND);
        type(writer, "First.", " A.");
        type(writer, "Third.", " B.");
        pass(120_000);
        assertThat(List.of(document.text(), document.holder("One"), document.holder("Three")))
                .containsExactly(TEXT, "writer", "writer");

        open(writer).edits().want(Goal.SAVE);
        pass(1);

        assertThat(document.text()).contains("First. A.", "Third. B.");
        assertThat(document.holder("One")).isEmpty();
    }

    @Test
    void replacingEverywhereIsOneStepAroundAHeldSectionThatHasNoMatch() {
        document.hold("reviewer", "Two");
        pass(1);

        open(writer).finding().replaceEverywhere(new Query("ir", true, false, false), "IRR", () -> {});
        pass(4_000);
        assertThat(document.text()).isEqualTo(TEXT.replace("ir", "IRR"));
        open(writer).editor().undo();
        pass(4_000);

        assertThat(document.text()).isEqualTo(TEXT);
    }

    @Test
    void replacingEverywhereChangesNothingIfAColleagueGotOneSectionFirst() {
        document.hold("reviewer", "Three");

        open(writer).finding().replaceEverywhere(new Query("ir", true, false, false), "IRR", () -> {});
        writer.threads.runAll();
        pass(4_000);

        assertThat(List.of(writer.screen, document.text())).containsOnly(TEXT);
        assertThat(document.holder("One")).isEmpty();
    }

    @Test
    void aHeadingCannotBeDeletedWhileTheSectionThatItWouldJoinIsHeld() {
        document.hold("reviewer", "One");
        pass(1);
        int heading = TEXT.indexOf("# Two");

        assertThat(writer.core.type(new Splice(heading, heading + 2, ""))).isFalse();
    }

    @Test
    void closingKeepsTheTextOfAWriterWhoSavesByHandAsADraft() {
        open(writer).autoSave().set(AutoSave.When.BY_HAND);
        type(writer, "First.", " A.");

        writer.core.close(() -> {});
        writer.threads.runAll();

        assertThat(document.text()).isEqualTo(TEXT);
        assertThat(writer.drafts).isDirectoryContaining("glob:**.json");
    }

    /** 40 words a minute into three sections, with a pause after each sentence of ten. */
    @Test
    void anHourOfTypingStoresLessThanAMegabyte() throws SQLException {
        String size =
                "SELECT sum(pg_total_relation_size(oid)) FROM pg_class WHERE relkind = 'r' AND relnamespace = 'pecia'::regnamespace";
        long before = Long.parseLong(database.query("owner", size).get(0));
        List<String> words = List.of(Resources.text("library/sample-guide.md")
                .replaceAll("[^a-z]+", " ")
                .strip()
                .split(" ", -1));
        Random random = new Random(1);

        for (int sentence = 0; sentence < 240; sentence++) {
            String typed =
                    random.ints(10, 0, words.size()).mapToObj(words::get).collect(Collectors.joining(" ", " ", "."));
            type(writer, List.of("First.", "Second.", "Third.").get(sentence / 80), typed);
            writer.threads.pass(15_000);
            writer.threads.runAll();
        }

        long stored = Long.parseLong(database.query("owner", size).get(0)) - before;
        System.out.println(
                "An hour of typing: " + document.text().length() + " characters, stored in " + stored + " bytes");
        assertThat(document.outline().revision()).isEqualTo(241);
        assertThat(stored).isLessThan(1 << 20);
    }

    private Writer arrive(String login) {
        Writer next = new Writer(login, database.as(login), home.resolve(login), new Ledger(), Writer.Fault.NONE);
        database.closeLater(next.network::cut);
        next.core.start(document.id(), Place.START);
        writers.add(next);
        pass(1);
        return next;
    }

    private static OpenDocument open(Writer who) {
        return who.open().orElseThrow();
    }

    private boolean type(Writer who, String after, String keys) {
        int at = who.screen.indexOf(after) + after.length();
        open(who).caret().select(at, at);
        boolean taken = who.core.type(new Splice(at, at, keys));
        who.threads.runAll();
        return taken;
    }

    /** A second at a time, with all replies and news. */
    private void pass(long millis) {
        for (long left = millis; left > 0; left -= 1_000) {
            for (Writer each : writers) {
                each.threads.runAll();
                each.threads.pass(Math.min(1_000, left));
                each.threads.runAll();
            }
        }
        for (Writer each : writers) {
            each.network.notify(Notification.ANYTHING);
            each.threads.runAll();
        }
    }
}
