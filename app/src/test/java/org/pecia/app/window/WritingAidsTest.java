package org.pecia.app.window;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import javafx.scene.AccessibleAttribute;
import javafx.scene.control.TextArea;
import javafx.scene.input.DataFormat;
import javafx.scene.input.KeyCode;
import javafx.scene.text.Text;
import org.junit.jupiter.api.Test;
import org.pecia.app.Samples;

/** Formatting, pasting, spelling and the ways to show the text. */
class WritingAidsTest extends WindowFixture {
    @Test
    void keysToolbarListsAndTablesFormatAndUndoSurvivesASave() {
        TestWindow writer = open("writer").awaitWords("#words", "12 words, 19 in all");
        writer.selectWords("Monday")
                .press(KeyCode.SHORTCUT, KeyCode.B)
                .selectWords("Nothing else changes.")
                .click("#format-bullets");
        writer.press(KeyCode.END)
                .press(KeyCode.ENTER)
                .type("b")
                .press(KeyCode.TAB)
                .save();
        String listed =
                PLAN.replace("Monday", "**Monday**").replace("Nothing else changes.", "- Nothing else changes.\n  - b");
        awaitStored("Plan", listed);
        writer.press(KeyCode.SHORTCUT, KeyCode.Z).awaitText(listed.replace("  - b", "- b"));
        writer.press(KeyCode.SHORTCUT, KeyCode.END)
                .press(KeyCode.SHORTCUT, KeyCode.T)
                .type("A")
                .press(KeyCode.TAB);
        await().untilAsserted(() -> assertThat(writer.text()).contains("None.\n\n| A |  |  |\n| --- | --- | --- |"));
    }

    @Test
    void undoNeverRevertsAColleaguesTextAndNoCommandChangesAHeldSection() {
        TestWindow writer = open("writer").change("Monday", "X").press(KeyCode.SHORTCUT, KeyCode.ENTER);
        awaitHolder("Plan", "");
        awaitStored("Plan", PLAN.replace("Monday", "X"));
        String theirs = PLAN.replace("Monday", "X").replace("short", "long");
        guide.save("reviewer", "Plan", theirs);
        writer.awaitText(theirs).press(KeyCode.SHORTCUT, KeyCode.Z).awaitText(PLAN.replace("short", "long"));
        writer.press(KeyCode.SHORTCUT, KeyCode.Z)
                .press(KeyCode.SHORTCUT, KeyCode.SHIFT, KeyCode.Z)
                .awaitText(theirs)
                .done();
        awaitHolder("Plan", "");
        guide.hold("reviewer", "Plan");
        writer.awaitWords("#lease", "Read-only").press(KeyCode.SHORTCUT, KeyCode.Z);
        writer.awaitWords("#lease", "Read-only")
                .selectWords("long")
                .press(KeyCode.SHORTCUT, KeyCode.B)
                .paste(Map.of(DataFormat.HTML, "<b>x</b>"));
        assertThat(TestWindow.fx(writer.find("#format-bold")::isDisabled)).isTrue();
        writer.press(KeyCode.SHORTCUT, KeyCode.H)
                .awaitWords("#find", "1 place")
                .click("#find-replace_all")
                .awaitWords("#toasts", "reviewer holds");
        assertThat(writer.text()).isEqualTo(theirs);
    }

    @Test
    void htmlIsPastedAsMarkdownUnlessPlainTextIsAskedFor() {
        TestWindow writer = open("writer")
                .selectWords("Monday")
                .paste(Map.of(DataFormat.HTML, "<p><em>that</em> day</p>", DataFormat.PLAIN_TEXT, "that day"));
        writer.awaitText(PLAN.replace("Monday", "*that* day"))
                .selectWords("short")
                .press(KeyCode.SHORTCUT, KeyCode.SHIFT, KeyCode.V);
        writer.awaitText(PLAN.replace("Monday", "*that* day").replace("short", "that day"));
    }

    @Test
    void aMisspeltWordIsCorrectedOrAcceptedForTheWholeTeam() throws IOException {
        guide.save("reviewer", "Plan", "## Plan\n\nWe lanch Zorbix with `cde`.\n\n");
        TestWindow.onFx(() -> appearance.preferences().spelling.set(true));
        TestWindow writer = open("writer").awaitWords(".md-misspelt", "lanch Zorbix");
        TestWindow reviewer = open("reviewer").awaitWords(".md-misspelt", "Zorbix");
        writer.selectWords("We").press(KeyCode.F7).choose("spelling-use");
        await().untilAsserted(() -> assertThat(writer.words(".md-misspelt")).isEqualTo("Zorbix"));
        writer.press(KeyCode.F7)
                .choose("spelling-add")
                .awaitGone(".md-misspelt")
                .save();
        reviewer.awaitGone(".md-misspelt");
        Samples.write(home.resolve("xx.aff"), "SET UTF-8\n");
        host.choice = List.of(Samples.write(home.resolve("xx.dic"), "2\nwe\nplan\n"));
        writer.press(KeyCode.SHORTCUT, KeyCode.COMMA)
                .click("#preference-dictionary_file")
                .awaitWords(".md-misspelt", "with");
    }

    @Test
    void thePlainEditorTypesFormatsUndoesAndObeysTheLease() {
        TestWindow writer = open("writer").press(KeyCode.SHORTCUT, KeyCode.SHIFT, KeyCode.A);
        TextArea plain = (TextArea) writer.find(".plain-editor");
        TestWindow.onFx(() -> plain.selectRange(GUIDE.indexOf("Monday"), GUIDE.indexOf(" with")));
        writer.type("X")
                .press(KeyCode.SHORTCUT, KeyCode.I)
                .press(KeyCode.SHORTCUT, KeyCode.B)
                .press(KeyCode.SHORTCUT, KeyCode.Z)
                .save();
        awaitStored("Plan", PLAN.replace("Monday", "*X*"));
        guide.save("chief", "Plan", "## Plan\n\nTheirs.\n\n");
        guide.hold("chief", "Plan");
        writer.awaitWords("#lease", "Read-only").type("y");
        await().untilAsserted(
                        () -> assertThat(TestWindow.fx(() -> plain.queryAccessibleAttribute(AccessibleAttribute.TEXT)))
                                .isEqualTo(GUIDE.replace(PLAN, "## Plan\n\nTheirs.\n\n")));
    }

    @Test
    void focusModeHidesAllButTheTextAndZoomEnlargesIt() {
        TestWindow writer =
                open("writer").press(KeyCode.F11).awaitGone("#sidebar").awaitGone("#format-bar");
        writer.press(KeyCode.SHORTCUT, KeyCode.EQUALS);
        await().until(() -> {
            Text words = (Text) writer.find("#editor .paragraph-text > .text");
            return List.of(17.6, 21.1, 26.4, 35.2).stream()
                    .anyMatch(size -> Math.abs(TestWindow.fx(words::getFont).getSize() - size) < 0.2);
        });
        writer.press(KeyCode.ESCAPE).find("#sidebar");
    }
}
