package org.pecia.app.window;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.util.List;
import javafx.scene.control.ComboBoxBase;
import javafx.scene.input.KeyCode;
import org.junit.jupiter.api.Test;

/** Enter gives a dialog's default answer, unless that would destroy something. */
class DialogKeysTest extends WindowFixture {
    @Test
    void enterInAListChoosesItsSelectedLine() {
        guide.hold("reviewer", "Plan");

        open("writer").click("#banner-wait").press(KeyCode.ENTER).awaitWords("#banner", "Waiting: you.");
    }

    @Test
    void enterAcceptsADayAndTimeButInTheirOpenListsOnlyChooses() {
        TestWindow writer = open("writer").menu("section-menu", "section-reserve");
        for (String field : List.of(".sheet .date-picker", ".sheet .combo-box")) {
            ComboBoxBase<?> box = (ComboBoxBase<?>) writer.find(field);
            TestWindow.onFx(box::requestFocus);
            writer.press(KeyCode.F4);
            await().until(() -> TestWindow.fx(box::isShowing));
            writer.press(KeyCode.ENTER);
            await().until(() -> !TestWindow.fx(box::isShowing));
            assertThat(writer.has(".scrim"))
                    .as("the dialog after Enter in %s", field)
                    .isTrue();
        }

        writer.press(KeyCode.ENTER).awaitWords("#banner", "Reserved for you");
    }

    @Test
    void enterExportsWithTheChoicesThatAreOffered() {
        host.choice = List.of(home);

        open("writer")
                .press(KeyCode.SHORTCUT, KeyCode.SHIFT, KeyCode.S)
                .press(KeyCode.ENTER)
                .awaitWords("#toasts", "Exported");

        assertThat(home.resolve("Guide.md")).hasContent(GUIDE);
    }

    @Test
    void enterInASettingSavesIt() {
        TestWindow chief = open("chief").run("Workspace settings").fill("#setting-locking", "off");

        chief.press(KeyCode.ENTER).awaitGone(".scrim");

        assertThat(database.as("chief").store().presence(guide.id()).rules().locking())
                .isFalse();
    }

    @Test
    void enterOnCancelCancels() {
        host.choice = List.of(home);
        TestWindow writer = open("writer").press(KeyCode.SHORTCUT, KeyCode.SHIFT, KeyCode.S);
        TestWindow.onFx(writer.find("#dialog-cancel")::requestFocus);

        writer.press(KeyCode.ENTER).awaitGone(".scrim");

        // Exports run in order, so the one that was cancelled would be there before this one.
        writer.press(KeyCode.SHORTCUT, KeyCode.SHIFT, KeyCode.S)
                .click("#format-html")
                .click("#export-yes")
                .awaitWords("#toasts", "Guide.html");
        assertThat(home.resolve("Guide.md")).doesNotExist();
    }

    @Test
    void aStrayEnterAgreesToNothingDestructive() {
        TestWindow writer = open("writer").press(KeyCode.SHORTCUT, KeyCode.M).type("Unsent");

        writer.askToClose().click(".quotation").press(KeyCode.ENTER);
        assertThat(writer.words(".sheet")).contains("without sending");
        writer.press(KeyCode.ESCAPE).askToClose().press(KeyCode.ENTER).awaitGone(".scrim");

        writer.click("#comments-post").awaitWords(".note", "Unsent");
    }
}
