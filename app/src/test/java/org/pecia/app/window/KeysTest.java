package org.pecia.app.window;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javafx.geometry.Bounds;
import javafx.scene.input.Clipboard;
import javafx.scene.input.KeyCode;
import org.fxmisc.richtext.model.TwoDimensional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pecia.editing.open.Place;
import org.pecia.persistence.PostgresWorkspace;
import org.pecia.persistence.Relay;
import org.pecia.persistence.TestDocument;
import org.pecia.ui.text.MarkdownArea;

/** Every key lands where the writer meant it, and can be taken back. */
class KeysTest extends WindowFixture {
    private static final String OTHER = "# Another\n\nIts own text.\n";

    /** The ways in which a document is taken from a writer. */
    enum Loss {
        WITHDRAWN("no longer have access"),
        DELETED("has been deleted");

        final String reason;

        Loss(String reason) {
            this.reason = reason;
        }
    }

    @ParameterizedTest
    @EnumSource
    void noKeyReachesAnotherDocumentWhenTheOpenOneIsLost(Loss loss) {
        TestDocument other = database.document("Another", OTHER);
        TestWindow writer = loseWhileTyping(loss);

        writer.type(" at noon").save();

        assertThat(writer.text()).doesNotContain("Its own text").doesNotContain("at noon");
        writer.close();
        assertThat(other.text()).isEqualTo(OTHER);
    }

    @ParameterizedTest
    @EnumSource
    void aLostDocumentStaysOnTheScreenWithTheReasonAndItsUnsavedWordsCanBeTakenAlong(Loss loss) throws IOException {
        database.document("Another", OTHER);
        TestWindow writer = loseWhileTyping(loss).awaitWords("#banner", loss.reason);

        assertThat(writer.text()).contains("on Friday with");
        writer.type("more").awaitWords("#toasts", "cannot change").awaitWords("#lease", "Read-only");
        assertThat(writer.wholeText()).doesNotContain("more");
        assertTakenAlong(writer, "#banner-copy_text", "#banner-save_text");
    }

    @ParameterizedTest
    @EnumSource
    void theDraftOfALostDocumentIsOfferedAfterARestart(Loss loss) throws IOException {
        TestDocument other = database.document("Another", OTHER);
        loseWhileTyping(loss).close();
        awaitDraft("on Friday with");

        TestWindow writer = open(database.as("writer"), other.id());

        writer.find("#draft-offer");
        assertTakenAlong(writer, "#drafts-copy", "#drafts-save");
    }

    @Test
    void onASlowLinkKeysTypedRightAfterAClickLandInTheSectionThatWasClicked() throws IOException {
        Relay relay = database.relay();
        TestWindow writer = open("writer", relay).change("Monday", "Friday");
        awaitHolder("Plan", "writer");
        relay.delay(125);

        writer.click(writer.row("Budget")).type("Hardly any. ");

        await().untilAsserted(() -> assertThat(writer.text()).contains("## Budget\n\nHardly any. None."));
        relay.mend();
        writer.save();
        awaitStored("Budget", "## Budget\n\nHardly any. None.\n");
        awaitStored("Plan", PLAN.replace("Monday", "Friday"));
    }

    @Test
    void fiveHundredKeysInFiveSectionsAreSavedWhereTheyWereAimedAtARoundTripOf300Milliseconds() throws IOException {
        List<String> titles = List.of("One", "Two", "Three", "Four", "Five");
        guide = database.document(
                "Five", titles.stream().map(title -> "# " + title + "\n\n.\n\n").collect(Collectors.joining()));
        Relay relay = database.relay();
        TestWindow writer =
                open(database.closeLater(new PostgresWorkspace(database.endpoint("writer", relay))), guide.id());
        writer.awaitWords("#editor", "Five");
        relay.delay(150);
        Random random = new Random(1);
        Map<String, String> typed = new HashMap<>();

        for (int visit = 0; visit < 20; visit++) {
            String title = titles.get(visit * 2 % 5);
            String keys =
                    random.ints(25, 'a', 'z' + 1).mapToObj(Character::toString).collect(Collectors.joining());
            writer.click(writer.row(title)).type(keys);
            typed.merge(title, keys, (earlier, later) -> later + earlier);
        }
        writer.save();

        titles.forEach(title -> awaitStored(title, "# " + title + "\n\n" + typed.get(title) + ".\n\n"));
    }

    @Test
    void aWindowThatIsOpenedAtASectionTakesTheFirstKeysAtItsEnd() {
        TestWindow writer = show(database.as("writer"), guide.id(), Place.end(guide.section("Detail")));

        writer.type(" Read it.").awaitWords("#lease", "You hold").save();

        awaitStored("Detail", "### Detail\n\nSmall print. Read it.\n\n");
    }

    @Test
    void undoReachesBackPastAVisitToAnotherSection() {
        TestWindow writer = open("writer").change("Monday", "X");
        awaitHolder("Plan", "writer");

        writer.select("Budget").select("Plan");

        assertUndoBringsMondayBack(writer);
    }

    @Test
    void undoReachesBackPastAVisitToTheSource() {
        TestWindow writer = open("writer").change("Monday", "X");
        awaitHolder("Plan", "writer");

        writer.press(KeyCode.SHORTCUT, KeyCode.SLASH)
                .awaitWords("#editor", "##")
                .press(KeyCode.SHORTCUT, KeyCode.SLASH);

        assertUndoBringsMondayBack(writer);
    }

    @Test
    void typingOverEverythingSaysWhatIsRemovedBeforeItIsSaved() {
        TestWindow writer = open("writer").click("#editor").press(KeyCode.SHORTCUT, KeyCode.A);

        writer.type("X").awaitWords(".root", "are removed");

        assertThat(guide.text()).isEqualTo(GUIDE);
    }

    @Test
    void undoAfterTypingOverEverythingBringsTheSectionsBackWithTheirIds() {
        List<UUID> ids = guide.outline().ids();
        TestWindow writer = open("writer").click("#editor").press(KeyCode.SHORTCUT, KeyCode.A);
        writer.type("X").save();
        await().untilAsserted(() -> assertThat(guide.titles()).doesNotContain("Plan"));

        writer.awaitWords("#saving", "Saved").press(KeyCode.SHORTCUT, KeyCode.Z).save();

        await().untilAsserted(() -> assertThat(guide.text()).isEqualTo(GUIDE));
        assertThat(guide.outline().ids()).isEqualTo(ids);
    }

    @Test
    void typingAtTheVeryEndOfASectionKeepsTheBlankLineBeforeTheNextHeading() {
        TestWindow writer = open("writer")
                .press(KeyCode.SHORTCUT, KeyCode.SLASH)
                .selectWords("changes.")
                .settled()
                .press(KeyCode.END);

        writer.press(KeyCode.DOWN).type("More.").save();
        await().untilAsserted(() -> assertThat(guide.text()).contains("More."));

        assertThat(guide.text()).contains("More.\n\n### Detail");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void theLineThatIsTypedOnAtTheBottomOfTheViewIsFullyVisible(boolean atTheEnd) {
        String lines = IntStream.range(0, 60)
                .mapToObj(i -> "Line " + i + "." + " Some words.".repeat(i % 4 * 6))
                .collect(Collectors.joining("\n\n"));
        guide = database.document("Long", "# Long\n\n" + lines);
        TestWindow writer = open(database.as("writer"), guide.id()).awaitWords("#editor", "Line 3.");
        MarkdownArea editor = writer.editor();
        await().until(() -> writer.has("#editor .heading-1"));
        TestWindow.onFx(() -> {
            int last = editor.offsetToPosition(
                            editor.hit(100, editor.getHeight() - 1).getInsertionIndex(), TwoDimensional.Bias.Forward)
                    .getMajor();
            editor.requestFocus();
            editor.moveTo(last, editor.getParagraphLength(last));
        });
        if (atTheEnd) {
            writer.press(KeyCode.SHORTCUT, KeyCode.END);
        }

        for (String keys : List.of("x", "\n", "next", " word".repeat(30), "\n", "# Larger")) {
            writer.type(keys);
            // Highlighting may still make the line taller.
            await().during(Duration.ofMillis(300))
                    .untilAsserted(() -> assertThat(TestWindow.fx(() -> roomBelowCaretLine(editor)))
                            .as("pixels between the line and the lower edge after typing '%s'", keys)
                            .hasValueSatisfying(room -> assertThat(room).isNotNegative()));
        }
    }

    @Test
    void insertStartsNoOverwriteMode() {
        TestWindow writer = open("writer").selectWords("Monday").press(KeyCode.LEFT);

        writer.press(KeyCode.INSERT).type("a ").save();

        awaitStored("Plan", PLAN.replace("Monday", "a Monday"));
    }

    /** Returns once the window has heard of the loss. */
    private TestWindow loseWhileTyping(Loss loss) {
        if (loss == Loss.DELETED) {
            // A lease would stand in the way of the deletion.
            database.configure("locking", "off");
        }
        TestWindow writer = open("writer").change("Monday", "Friday");
        awaitDraft("on Friday with");
        if (loss == Loss.DELETED) {
            assertThat(database.as("reviewer").structure().delete(guide.id())).isEmpty();
        } else {
            database.as("chief").accounts().restrict(guide.id(), List.of("reviewer"));
        }
        await().until(() -> writer.words("#banner").contains(loss.reason)
                || writer.wholeText().contains("Its own text"));
        return writer;
    }

    private void assertTakenAlong(TestWindow writer, String copy, String save) throws IOException {
        TestWindow.onFx(() -> Clipboard.getSystemClipboard().clear());
        writer.click(copy);
        await().untilAsserted(() -> assertThat(
                        TestWindow.fx(() -> Clipboard.getSystemClipboard().getString()))
                .contains("on Friday with"));

        Path folder = Files.createDirectory(home.resolve("kept"));
        host.choice = List.of(folder);
        writer.click(save);
        await().untilAsserted(() -> {
            try (Stream<Path> files = Files.list(folder)) {
                assertThat(files)
                        .singleElement()
                        .satisfies(file -> assertThat(file).content().contains("on Friday with"));
            }
        });
    }

    private void assertUndoBringsMondayBack(TestWindow writer) {
        await().untilAsserted(() -> assertThat(writer.text()).contains("on X with"));
        writer.click("#editor").press(KeyCode.SHORTCUT, KeyCode.Z);
        await().untilAsserted(() -> assertThat(writer.text()).contains(PLAN));
        writer.save();
        awaitStored("Plan", PLAN);
    }

    /** Empty while the caret is out of view. */
    private static Optional<Double> roomBelowCaretLine(MarkdownArea editor) {
        Bounds view = editor.localToScreen(editor.getLayoutBounds());
        return editor.caretAt(editor.getCaretPosition())
                .map(editor::localToScreen)
                .map(caret -> view.getMaxY() - editor.getPadding().getBottom() - caret.getMaxY() + 1);
    }
}
