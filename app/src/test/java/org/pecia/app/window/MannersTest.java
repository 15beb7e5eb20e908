package org.pecia.app.window;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Stream;
import javafx.scene.Node;
import javafx.scene.control.Labeled;
import javafx.scene.control.SplitPane;
import javafx.scene.control.TextInputControl;
import javafx.scene.control.Tooltip;
import javafx.scene.input.Clipboard;
import javafx.scene.input.KeyCode;
import javafx.scene.layout.Region;
import javafx.stage.Stage;
import javafx.stage.Window;
import org.junit.jupiter.api.Test;
import org.pecia.app.Home;
import org.pecia.app.Samples;
import org.pecia.app.Settings;
import org.pecia.editing.open.Place;
import org.pecia.ui.Appearance;
import org.pecia.ui.Preferences;

/** Files in and out, and what a desktop program is expected to do. */
class MannersTest extends WindowFixture {
    @Test
    void aFolderIsImportedAndAChangedFileIsShownBeforeItIsSaved() throws IOException {
        Samples.write(home.resolve("in/New.md"), "# New\n");
        Samples.write(home.resolve("in/Guide.md"), GUIDE.replace("Monday", "Friday"));
        List<UUID> ids = guide.outline().ids();
        host.choice = List.of(home.resolve("in"));
        TestWindow writer = open("writer")
                .menu("menu-file", "file-import_folder")
                .awaitWords(".sheet", "2 documents")
                .press(KeyCode.BACK_SPACE)
                .click("#import_folder-yes")
                .awaitWords("#documents", "New")
                .click("#taken-yes");
        writer.awaitWords("#report .removed", "Monday").awaitWords("#report .added", "Friday");
        assertThat(guide.text()).isEqualTo(GUIDE);
        writer.click("#update-yes");
        awaitStored("Plan", PLAN.replace("Monday", "Friday"));
        assertThat(guide.outline().ids()).isEqualTo(ids);
    }

    @Test
    void aSubtreeIsExportedAndALongExportCanBeCancelled() throws IOException {
        host.choice = List.of(home);
        TestWindow writer = open("writer")
                .press(KeyCode.SHORTCUT, KeyCode.SHIFT, KeyCode.S)
                .click("#format-html")
                .click("#export-subtree")
                .click("#export-yes");
        writer.awaitWords("#toasts", "Exported");
        assertThat(Files.readString(home.resolve("Plan.html")))
                .contains("Small print.")
                .doesNotContain("Budget");
        guide.save("reviewer", "Budget", "## Budget\n\n" + "Some *words* here.\n\n".repeat(40_000));
        writer.press(KeyCode.SHORTCUT, KeyCode.SHIFT, KeyCode.S)
                .click("#format-pdf")
                .click("#export-yes")
                .awaitWords("#job", "Exporting Guide");
        writer.click("#job-cancel").awaitWords("#toasts", "Cancelled").awaitGone("#job");
        assertThat(home.resolve("Guide.pdf")).doesNotExist();
    }

    @Test
    void quittingSavesAndClosesEveryWindow() {
        TestWindow first = open("writer").change("Monday", "Friday");
        TestWindow second = open("reviewer");

        second.press(KeyCode.SHORTCUT, KeyCode.Q).awaitClosed();

        first.awaitClosed();
        assertThat(guide.text("Plan")).contains("Friday");
    }

    @Test
    void aSecondWindowDoesNotCoverTheFirstExactly() {
        List<Stage> stages = Stream.of("writer", "reviewer")
                .map(login -> database.closeLater(new TestWindow(
                                database.as(login), new Home(home), guide.id(), Place.START, null, appearance, host))
                        .stage())
                .toList();

        assertThat(TestWindow.fx(stages.get(1)::getX)).isGreaterThan(TestWindow.fx(stages.get(0)::getX));
    }

    @Test
    void aWindowComesBackAsItWasLeft() {
        database.document("Another", "# First in the list\n");
        TestWindow first = open("writer").run("Dark theme").showPreview().selectWords("short");
        TestWindow.onFx(() -> first.stage().setWidth(900));
        Region sidebar = (Region) first.find("#sidebar");
        await().until(() -> TestWindow.fx(sidebar.getScene()::getWidth) == 900);
        TestWindow.onFx(() -> ((SplitPane) sidebar.getScene().lookup(".split-pane")).setDividerPositions(0.4));
        await().until(() -> TestWindow.fx(sidebar::getWidth) > 340);
        first.press(KeyCode.SHORTCUT, KeyCode.Q).awaitClosed();
        Path file = new Home(home).settings();
        await().until(() -> new Settings(file).get("window.width").equals(Optional.of("900"))
                && new Settings(file).get("preview").equals(Optional.of("true")));
        Settings stored = database.closeLater(new Settings(file));
        TestWindow again = database.closeLater(new TestWindow(
                database.as("writer"),
                new Home(home),
                null,
                Place.START,
                null,
                TestWindow.fx(() -> new Appearance(new Preferences(stored))),
                host));
        again.awaitWords(".section-title", "Plan").awaitInPreview("document.documentElement.className", "dark");
        assertThat(TestWindow.fx(again.stage()::getWidth)).isEqualTo(900);
        assertThat(TestWindow.fx(((Region) again.find("#sidebar"))::getWidth)).isBetween(345.0, 365.0);
        assertThat(TestWindow.fx(again.editor()::getCaretPosition)).isEqualTo(GUIDE.indexOf(" note"));
    }

    @Test
    void aButtonShowsItsHintUnderThePointer() {
        Node button = open("writer").find("#header-comments");
        new org.testfx.api.FxRobot().moveTo(button).moveBy(1, 1);

        await().until(() -> TestWindow.fx(() -> Window.getWindows().stream()
                .anyMatch(window ->
                        window instanceof Tooltip hint && hint.getText().contains("Comments"))));
    }

    @Test
    void anUnexpectedErrorCanBeCopiedAndTheDraftIsSafe() {
        TestWindow writer = open("writer").change("Monday", "X");
        writer.report(new IllegalStateException("out of order"));
        writer.click("#fault-copy");
        assertThat(TestWindow.fx(() -> Clipboard.getSystemClipboard().getString()))
                .contains("out of order", "MannersTest");
        awaitDraft("on X with");
        writer.press(KeyCode.ESCAPE).awaitGone("#fault").save();
        awaitStored("Plan", PLAN.replace("Monday", "X"));
    }

    @Test
    void theKeyboardReachesEveryPaneAndEveryControlHasAName() {
        guide.hold("reviewer", "Plan");
        TestWindow writer = open("writer").awaitWords("#banner", "reviewer").press(KeyCode.SHORTCUT, KeyCode.F);
        Set<String> reached = new HashSet<>();
        for (int i = 0; i < 5; i++) {
            reached.add(TestWindow.fx(writer.press(KeyCode.F6).stage().getScene()::getFocusOwner)
                    .getId());
        }
        assertThat(reached).contains("outline", "banner-start_suggesting", "editor");
        writer.press(KeyCode.SHORTCUT, KeyCode.COMMA).find("#preferences");
        assertThat(TestWindow.fx(() -> writer.stage().getScene().getRoot().lookupAll("*").stream()
                        .filter(node -> node.isFocusTraversable()
                                && (node instanceof TextInputControl || node.getAccessibleText() == null)
                                && node.getAccessibleHelp() == null)
                        .filter(node -> !(node instanceof Labeled labeled
                                && !labeled.getText().isBlank()))
                        .map(Node::toString)
                        .toList()))
                .isEmpty();
    }
}
