package org.pecia.app.window;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import javafx.scene.control.TextField;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import org.junit.jupiter.api.Test;
import org.pecia.editing.store.LeaseSession;
import org.pecia.persistence.Relay;

class FindingTest extends WindowFixture {
    @Test
    void commandsWithTheSameNameSayWhatTheyAreFor() {
        TestWindow writer = open("writer").press(KeyCode.SHORTCUT, KeyCode.SHIFT, KeyCode.P);
        writer.find("#quick-line");

        writer.paste("Delete").awaitWords("#quick-choices", "Document: Delete…", "Section: Delete…");
    }

    @Test
    void findStepsThroughTheDocumentAndReplacesAsTypingWould() {
        guide.save("reviewer", "Budget", "## Budget\n\nNo note, no Note, no notes.\n");
        TestWindow writer = open("writer")
                .selectWords("note")
                .press(KeyCode.SHORTCUT, KeyCode.F)
                .awaitWords(".md-found", "note");
        writer.click("#find-document")
                .click("#find-whole")
                .awaitWords("#find", "3 places")
                .click("#find-next")
                .awaitWords(".section-title", "Budget");
        await().until(() -> TestWindow.fx(writer.editor()::getSelectedText).equals("note"));
        writer.click("#find-replacement")
                .type("$")
                .click("#find-replace")
                .awaitText("## Budget\n\nNo $, no Note, no notes.\n");
        await().until(() -> TestWindow.fx(writer.editor()::getSelectedText).equals("Note"));
        writer.click("#find-pattern")
                .click("#find-words")
                .type("(")
                .awaitWords("#find", "not valid")
                .press(KeyCode.ESCAPE)
                .awaitGone("#find");
        writer.press(KeyCode.SHORTCUT, KeyCode.Z).awaitText("## Budget\n\nNo note, no Note, no notes.\n");
    }

    @Test
    void replacingInTheDocumentTakesEveryLeaseOrChangesNothing() {
        guide.save("reviewer", "Budget", "## Budget\n\nMonday.\n");
        guide.save("reviewer", "Detail", "### Detail\n\nMonday, Monday.\n\n");
        LeaseSession holding = guide.hold("reviewer", "Budget");
        TestWindow writer = open("writer")
                .change("short", "X")
                .selectWords("Monday")
                .press(KeyCode.SHORTCUT, KeyCode.H)
                .type("Y")
                .click("#find-document");
        writer.awaitWords("#find", "4 places")
                .click("#find-replace_all")
                .awaitWords("#toasts", "reviewer holds “Budget”");
        assertThat(writer.wholeText()).doesNotContain("Y");

        holding.close();
        writer.awaitGone(".toast")
                .click("#find-replace_all")
                .awaitWords("#find", "Replaced 4")
                .save();

        await().untilAsserted(
                        () -> assertThat(guide.text()).contains("on Y with a X note", "Y, Y.", "## Budget\n\nY."));
    }

    @Test
    void filterQuickOpenSearchAndLinkCheckLeadToTheirPlaces() {
        database.document("Other", "# Other\n\n## Café rules\n\nSee 负载均衡 and [this](#nowhere).\n");
        TestWindow writer =
                open("writer").press(KeyCode.SHORTCUT, KeyCode.SHIFT, KeyCode.L).type("det");
        await().untilAsserted(() -> assertThat(writer.words(".outline-row"))
                .contains("Plan", "Detail")
                .doesNotContain("Budget"));
        writer.press(KeyCode.ENTER).awaitWords(".section-title", "Detail").awaitWords(".outline-row", "Budget");
        writer.press(KeyCode.SHORTCUT, KeyCode.P)
                .paste("cafe")
                .awaitWords("#quick-choices", "Café rules", "Other")
                .press(KeyCode.ENTER)
                .awaitWords(".section-title", "Café rules");
        writer.run("Check links")
                .awaitWords("#links", "1 link leads nowhere", "No heading #nowhere")
                .click("#links .hit-title");
        await().until(() -> TestWindow.fx(writer.editor()::getSelectedText).equals("#nowhere"));
        writer.press(KeyCode.SHORTCUT, KeyCode.SHIFT, KeyCode.F)
                .paste("MONDAY")
                .awaitWords("#find-hits", "Guide › Plan")
                .press(KeyCode.ENTER)
                .awaitWords(".section-title", "Plan");
        await().until(() -> TestWindow.fx(writer.editor()::getSelectedText).equals("Monday"));
    }

    @Test
    void stepsThatComeBeforeTheFirstAnswerAreAllTaken() {
        guide.save("reviewer", "Budget", "## Budget\n\nMONDAY.\n");
        TestWindow writer = open("writer").press(KeyCode.SHORTCUT, KeyCode.F);
        TextField words = (TextField) writer.find("#find-words");

        TestWindow.onFx(() -> {
            words.setText("monday");
            for (int i = 0; i < 2; i++) {
                words.fireEvent(new KeyEvent(KeyEvent.KEY_PRESSED, "", "", KeyCode.ENTER, false, false, false, false));
            }
        });

        await().untilAsserted(() -> assertThat(writer.selected()).isEqualTo("MONDAY"));
    }

    @Test
    void findingDoesNotWaitForACallToTheDatabase() throws IOException {
        Relay relay = database.relay();
        TestWindow writer = open("writer", relay).press(KeyCode.SHORTCUT, KeyCode.M);
        relay.freeze();
        writer.type("One").press(KeyCode.ENTER);

        writer.press(KeyCode.SHORTCUT, KeyCode.F).paste("Monday").press(KeyCode.ENTER);

        await().until(() -> writer.selected().equals("Monday"));
        writer.awaitWords("#connection", "Connected");
        relay.mend();
    }
}
