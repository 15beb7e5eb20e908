package org.pecia.app.window;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.awaitility.Awaitility.await;

import java.net.URI;
import java.time.Duration;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javafx.css.PseudoClass;
import javafx.geometry.Point2D;
import javafx.scene.Node;
import javafx.scene.input.Clipboard;
import javafx.scene.input.KeyCode;
import javafx.scene.text.Font;
import javafx.scene.text.Text;
import org.junit.jupiter.api.Test;
import org.pecia.app.Samples;
import org.pecia.editing.image.Picture;
import org.pecia.editing.page.MarkMode;
import org.pecia.ui.text.MarkdownArea;

/** The formatted page in the real window: what shows, and that nothing moves by itself. */
class PageTest extends WindowFixture {
    private static final String TABLE = "| Name | Cost |\n|---|--:|\n| Tea   | 3 |\n| Cake | 12 |\n";

    private TestWindow openOn(String text) {
        guide = database.document("Page", text);
        return open(database.as("writer"), guide.id()).awaitWholeText(text).settled();
    }

    @Test
    void onlyTheElementAtTheCaretShowsItsMarks() {
        TestWindow writer = openOn("# Page\n\nSee [one](a.md), [two](b.md) and **three**.\n");

        assertThat(writer.caretAfter("tw").drawn()).contains("See one, [two](b.md) and three.");
        assertThat(writer.run("Never show marks").drawn()).contains("See one, two and three.");
        assertThat(writer.press(KeyCode.SHORTCUT, KeyCode.SLASH).drawn())
                .contains("# Page", "See [one](a.md), [two](b.md) and **three**.");
    }

    @Test
    void nothingShiftsUnderThePointerUntilTheButtonIsUp() {
        TestWindow writer = openOn("# Page\n\nA **bold** word and [a link](a.md) here.\n");
        Point2D here = writer.placeOf("here");

        writer.holdDown(writer.placeOf("ld"));
        await().during(Duration.ofMillis(500))
                .until(() -> writer.placeOf("here").equals(here));
        writer.dragTo(writer.placeOf("link"));
        await().during(Duration.ofMillis(200))
                .until(() -> writer.placeOf("here").equals(here));

        assertThat(writer.letGo().drawn()).contains("**bold**");
        assertThat(writer.selected()).isEqualTo("ld** word and [a ");
    }

    @Test
    void aDoubleClickSelectsABoldWordWithoutItsMarks() {
        TestWindow writer = openOn("# Page\n\nSome **bold** word.\n");
        Point2D word = writer.placeOf("bold").add(2, 0);

        assertThat(writer.clickAt(word).clickAt(word).selected()).isEqualTo("bold");
    }

    @Test
    void arrowsPassFrontMatterAFenceATableAndAnImageWithoutAJumpAndKeepTheirColumn() {
        String line = "The same words in one line.";
        TestWindow writer = openOn("---\ntitle: A longer line of front matter\n---\n\n" + line
                + "\n\n```java\nint x;\n```\n\n" + TABLE + "\n![Gone](no.png)\n\n---\n\n" + line + "\n\nThe end.\n");
        await().until(() -> writer.drawn().contains("not available"));
        Point2D end = writer.caretAfter("The same words").placeOf("The end");

        for (KeyCode key : List.of(KeyCode.UP, KeyCode.UP, KeyCode.DOWN, KeyCode.DOWN)) {
            assertThat(writer.press(key).placeOf("The end")).isEqualTo(end);
        }
        assertThat(writer.caret()).isEqualTo(guide.text().indexOf(" in one line"));
        for (int i = 0; i < 9; i++) {
            assertThat(writer.press(KeyCode.DOWN).placeOf("The end"))
                    .as("at %s", writer.caret())
                    .isEqualTo(end);
        }
        assertThat(writer.caret()).isEqualTo(guide.text().lastIndexOf(" in one line"));
    }

    @Test
    void homeEndAndDeletionLeaveNoHalfOfAPair() {
        TestWindow.onFx(() -> appearance.preferences().marks.set(MarkMode.NEVER));
        TestWindow writer = openOn("# Page\n\n- **a** middle [b](c.md)\n").caretAfter("mid");

        writer.press(KeyCode.END).press(KeyCode.BACK_SPACE).press(KeyCode.HOME).press(KeyCode.DELETE);

        assertThat(writer.wholeText()).isEqualTo("# Page\n\n-  middle \n");
    }

    @Test
    void aTableIsEditedAsAGridAndOnlyTheCellsSourceChanges() {
        TestWindow writer = openOn("# Page\n\n" + TABLE);

        writer.clickAt(writer.placeOf("Tea").add(90, 0))
                .type(" *#|$1.")
                .press(KeyCode.TAB)
                .type("4");
        assertThat(writer.wholeText()).endsWith(TABLE.replace("Tea   | 3", "Tea *#\\|$1.   | 4"));
        writer.settled()
                .click("#table-row_below")
                .press(KeyCode.SHIFT, KeyCode.TAB)
                .paste("Pie\t7\nJam\t2\n");

        assertThat(writer.wholeText()).endsWith("| 4 |\n| Pie | 7 |\n| Jam | 2 |\n");
        assertThat(writer.settled().count(".grid-cell")).isEqualTo(8);
    }

    @Test
    void aCopyHasMarkdownAndHtmlAndPastesBackAsItWas() {
        TestWindow writer = openOn("# Page\n\nA __bold__ [word][w].\n\nHere.\n\n# Links\n\n[w]: https://a.example\n");

        writer.awaitWords("#editor .md-link", "word")
                .selectWords("A __bold__ [word][w].")
                .press(KeyCode.SHORTCUT, KeyCode.C);

        await().untilAsserted(() -> assertThat(
                        TestWindow.fx(() -> Clipboard.getSystemClipboard().getHtml()))
                .isEqualTo("<p>A <strong>bold</strong> <a href=\"https://a.example\">word</a>.</p>"));
        assertThat(TestWindow.fx(() -> Clipboard.getSystemClipboard().getString()))
                .isEqualTo("A __bold__ [word][w].");
        assertThat(writer.selectWords("Here.")
                        .press(KeyCode.SHORTCUT, KeyCode.V)
                        .wholeText())
                .contains("[w].\n\nA __bold__ [word][w].\n");
    }

    @Test
    void whatIsFoundInAHiddenAddressOrAFoldedSectionIsShown() {
        TestWindow.onFx(() -> appearance.preferences().marks.set(MarkMode.NEVER));
        TestWindow writer =
                openOn("# Page\n\nA [link](needle.md).\n\n## Folded\n\nStraw.\n\n### Deep\n\nA needle.\n\n## Last\n");
        writer.caretAfter("Straw").press(KeyCode.SHORTCUT, KeyCode.PERIOD);
        assertThat(writer.drawn()).contains("Folded", "Last").doesNotContain("needle", "Straw", "Deep");

        writer.press(KeyCode.SHORTCUT, KeyCode.F)
                .type("needle")
                .awaitWords("#find", "2 places")
                .press(KeyCode.ENTER);

        await().untilAsserted(() -> assertThat(writer.drawn()).contains("[link](needle.md)", "A needle."));
    }

    @Test
    void whatILookAtStaysWhenAnImageLoadsOrAColleagueAddsLinesAbove() {
        String lines =
                IntStream.range(0, 80).mapToObj(i -> "Line " + i + ".\n\n").collect(Collectors.joining());
        TestWindow writer = openOn("# Top\n\nFirst.\n\n# Long\n\n![Late](late.png)\n\n" + lines)
                .caretAfter("Line 5");
        MarkdownArea editor = writer.editor();
        TestWindow.onFx(() -> editor.showAtTop(editor.getText().indexOf("![Late")));
        writer.settled().scroll("#editor", -1).selectWords("Line 5.");
        Point2D place = writer.placeOf("Line 9.");

        database.as("reviewer").images().put(guide.id(), "late.png", Picture.of(Samples.png(300), "late"));
        guide.save("reviewer", "Top", "# Top\n\n" + "More.\n\n".repeat(50));

        await().until(() -> writer.wholeText().contains("More."));
        await().during(Duration.ofMillis(500))
                .until(() -> writer.placeOf("Line 9.").equals(place));
        assertThat(writer.selected()).isEqualTo("Line 5.");
        writer.scroll("#editor", 3).find("#editor .image-view");
    }

    @Test
    void nothingChangesAHeldSectionAndItsHolderIsNamed() {
        String text = "# Page\n\n- [ ] Task\n\n" + TABLE + "\n# Free\n\nMine.\n";
        TestWindow writer = openOn(text).caretAfter("Task").type("s").done().awaitWords("#lease", "Viewing");
        guide.hold("reviewer", "Page");
        writer.awaitWords("#lease", "Read-only")
                .awaitWords("#editor .badge", "RE")
                .find("#editor .held");
        String held = writer.wholeText();

        List<Runnable> tries = List.of(
                () -> writer.paste("x"),
                () -> writer.press(KeyCode.SHORTCUT, KeyCode.Z),
                () -> writer.click(".task-box"),
                () -> writer.caretAfter("Tea").type("x"),
                () -> writer.press(KeyCode.SHORTCUT, KeyCode.A).press(KeyCode.SHORTCUT, KeyCode.X),
                () -> {
                    MarkdownArea editor = writer.selectWords("Mine").editor();
                    TestWindow.onFx(() -> editor.moveSelectedText(held.indexOf("Tasks")));
                });
        for (Runnable change : tries) {
            change.run();
            writer.awaitWords("#toasts", "reviewer holds “Page”")
                    .click("#toast-dismiss")
                    .awaitGone(".toast");
            assertThat(writer.wholeText()).isEqualTo(held);
            writer.caretAfter("Task");
        }
        writer.awaitWords("#banner", "Wait for it", "Ask for it", "Suggest changes", "Edit a copy");
        assertThat(writer.words(".scrim")).isEmpty();
    }

    @Test
    void aTaskIsTickedALinkIsEditedAndAStyleIsChosen() {
        TestWindow writer = openOn("# Page\n\n- [ ] Task\n\nSee [this](old.md \"Title\") and that.\n\n### Small\n");

        writer.click(".task-box")
                .clickAt(writer.placeOf("is]"))
                .fill("#link-address", "new file.md")
                .press(KeyCode.ENTER);
        writer.selectWords("that")
                .press(KeyCode.SHORTCUT, KeyCode.K)
                .type("https://a.example")
                .press(KeyCode.ENTER);
        writer.caretAfter("Sma").awaitWords("#format-heading", "Heading 3").menu("format-heading", "format-heading-0");

        writer.awaitWholeText(
                "# Page\n\n- [x] Task\n\nSee [this](new%20file.md \"Title\") and [that](https://a.example).\n\nSmall\n");
    }

    @Test
    void linksLeadToTheBrowserAFootnoteAndAnotherDocumentsSection() {
        database.document("Other", "# Other\n\nText.\n\n## Part two\n\nText.\n");
        TestWindow writer = openOn(
                "# Page\n\nA [site](https://a.example), a note[^note] and [more](Other.md#part-two).\n\n## Notes\n\n[^note]: Here.\n");

        writer.clickAt(writer.placeOf("ite]")).click("#link-open");
        await().untilAsserted(() -> assertThat(host.browsed).containsExactly(URI.create("https://a.example")));
        writer.clickAt(writer.caretAfter("Page").placeOf("ote] and")).awaitWords(".section-title", "Notes");
        writer.clickAt(writer.placeOf("ore]")).click("#link-open").awaitWords(".section-title", "Part two");
    }

    @Test
    void theOutlineFollowsTheScrollAndFocusModeDimsTheOtherSections() {
        TestWindow writer = openOn(IntStream.range(0, 200)
                .mapToObj(i -> "# Part " + i + "\n\n" + "Words. ".repeat(40) + "\n\n")
                .collect(Collectors.joining()));
        MarkdownArea editor = writer.editor();

        TestWindow.onFx(() -> editor.showAtTop(editor.getText().indexOf("# Part 150")));
        Node row = writer.row("Part 150");
        assertThat(TestWindow.fx(row.getParent()::getPseudoClassStates)).contains(PseudoClass.getPseudoClass("read"));
        writer.awaitWords(".section-title", "Part 0");
        writer.caretAfter("Part 151").press(KeyCode.F11).settled();

        assertThat(TestWindow.fx(() -> editor.lookupAll(".heading-1").stream()
                        .filter(heading -> heading.getOpacity() == 1)
                        .count()))
                .isEqualTo(1);
    }

    @Test
    void chineseHasGlyphsAndARightToLeftParagraphStartsAtTheRight() {
        TestWindow writer = openOn("# Page\n\nLeft.\n\nשלום עולם\n");

        assertThat(writer.placeOf("שלום").getX())
                .isGreaterThan(writer.placeOf("Left").getX() + 400);
        // A letter that no font has is drawn as a box of another width.
        assertThat(TestWindow.fx(() -> {
                    Text chinese = new Text("中文");
                    chinese.setFont(Font.font("Inter", 20));
                    return chinese.getLayoutBounds().getWidth();
                }))
                .isCloseTo(40, within(0.5));
    }
}
