package org.pecia.app.window;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.util.List;
import javafx.scene.input.KeyCode;
import javafx.stage.Stage;
import javafx.stage.Window;
import org.junit.jupiter.api.Test;

class HelpTest extends WindowFixture {
    private static final String HEADING = "document.querySelector('h1').innerText";

    private static List<Stage> helpWindows() {
        return TestWindow.fx(() -> Window.getWindows().stream()
                .filter(window -> window instanceof Stage stage && "Pecia Help".equals(stage.getTitle()))
                .map(Stage.class::cast)
                .toList());
    }

    private static TestWindow help() {
        return new TestWindow(await().until(HelpTest::helpWindows, windows -> windows.size() == 1)
                .get(0));
    }

    @Test
    void theManualOpensWithPicturesFollowsLinksAndClosesWithItsWindow() {
        TestWindow writer = open("writer").press(KeyCode.F1);
        TestWindow help = help().awaitInPreview(HEADING, "User guide");
        help.awaitInPreview("document.querySelector('img').naturalWidth > 500", "true");

        String link = "document.querySelector(`a[data-address^='docs/command-line.md#']:not([data-address$='#'])`)";
        String anchor = help.inPreview(link + ".dataset.address.split('#')[1]");
        String scrolled = help.inPreview(link + ".scrollIntoView(), Math.round(scrollY)");
        help.inPreview(link + ".click()");
        help.awaitInPreview(HEADING, "ommand line");
        help.awaitInPreview(
                "(top => scrollY > 0 && top > -1 && top < innerHeight)(document.getElementById('" + anchor
                        + "').getBoundingClientRect().top)",
                "true");
        help.click("#help-back").awaitInPreview(HEADING, "User guide");
        await().until(() -> help.inPreview("Math.round(scrollY)").equals(scrolled));

        help.fill("#help-find", "user GUIDE").awaitWords(".help-note", "1 of");
        assertThat(help.inPreview("document.querySelector('mark.current').innerText"))
                .isEqualTo("User guide");
        help.fill("#help-find", "(not* there").awaitWords(".help-note", "Not on this page");

        writer.close();
        await().until(() -> helpWindows().isEmpty());
    }

    @Test
    void theLicenceOpensFromHelp() {
        open("writer").run("Licences");
        help().awaitPreview("Permission is hereby granted");
    }
}
