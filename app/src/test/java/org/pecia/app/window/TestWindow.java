package org.pecia.app.window;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javafx.application.Platform;
import javafx.geometry.Bounds;
import javafx.geometry.Point2D;
import javafx.geometry.Rectangle2D;
import javafx.scene.Node;
import javafx.scene.Parent;
import javafx.scene.control.ContextMenu;
import javafx.scene.control.Label;
import javafx.scene.control.Labeled;
import javafx.scene.control.ListCell;
import javafx.scene.control.ScrollBar;
import javafx.scene.input.Clipboard;
import javafx.scene.input.DataFormat;
import javafx.scene.input.InputMethodEvent;
import javafx.scene.input.InputMethodHighlight;
import javafx.scene.input.InputMethodTextRun;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyCodeCombination;
import javafx.scene.input.KeyCombination;
import javafx.scene.input.MouseButton;
import javafx.scene.input.ScrollEvent;
import javafx.scene.text.Text;
import javafx.scene.web.WebView;
import javafx.stage.Stage;
import javafx.stage.Window;
import javafx.stage.WindowEvent;
import org.fxmisc.richtext.GenericStyledArea;
import org.kordamp.ikonli.javafx.FontIcon;
import org.pecia.app.Home;
import org.pecia.editing.draft.DraftFolder;
import org.pecia.editing.open.Place;
import org.pecia.editing.store.Workspace;
import org.pecia.ui.Appearance;
import org.pecia.ui.dialog.Host;
import org.pecia.ui.text.MarkdownArea;
import org.pecia.ui.window.MainWindow;
import org.testfx.api.FxRobot;
import org.testfx.robot.BaseRobot;

/** A real window, used with the mouse and the keyboard and read as a writer would read it. */
final class TestWindow implements AutoCloseable {
    private final FxRobot robot = new FxRobot();
    private final MainWindow window;
    private final Stage stage;

    /** For a window that is not the main one. */
    TestWindow(Stage other) {
        window = null;
        stage = other;
    }

    TestWindow(
            Workspace workspace,
            Home home,
            UUID document,
            Place place,
            Rectangle2D bounds,
            Appearance appearance,
            Host host) {
        window = fx(() -> {
            MainWindow made = new MainWindow(
                    workspace, new DraftFolder(home.drafts()), home.copies(workspace), home.syncs(), appearance, host);
            made.show(document, place, bounds);
            return made;
        });
        stage = window.stage();
    }

    void report(Throwable failure) {
        onFx(() -> window.report(failure));
    }

    /** Runs a script of the test's in the preview. */
    String inPreview(String script) {
        WebView page = (WebView) find("#preview");
        return fx(() -> String.valueOf(page.getEngine().executeScript(script)));
    }

    TestWindow awaitInPreview(String script, String... words) {
        await().ignoreExceptions()
                .untilAsserted(() -> assertThat(inPreview(script)).contains(words));
        return this;
    }

    TestWindow awaitPreview(String... words) {
        return awaitInPreview("document.body.innerText", words);
    }

    /** Clicks with the mouse on the first element of the page that a CSS selector finds. */
    TestWindow clickInPreview(String selector) {
        return clickAt(edgeInPreview(selector, "r.left + 4"));
    }

    TestWindow holdDown(Point2D place) {
        dragTo(place).robot.robotContext().getBaseRobot().pressMouse(MouseButton.PRIMARY);
        return settle();
    }

    TestWindow dragTo(Point2D place) {
        robot.robotContext().getBaseRobot().moveMouse(place);
        return settle();
    }

    TestWindow letGo() {
        robot.robotContext().getBaseRobot().releaseMouse(MouseButton.PRIMARY);
        return settle();
    }

    /** Waits until the page is drawn as it should be. */
    TestWindow settled() {
        MarkdownArea area = editor();
        await().pollInterval(Duration.ofMillis(3)).until(() -> fx(area::isSettled));
        return this;
    }

    /** What can be read on the page. */
    String drawn() {
        MarkdownArea area = settled().editor();
        return fx(() -> wordsOf(area).collect(Collectors.joining()).replace("\u200B", ""));
    }

    /** Where some words of the page start on the screen, at half the height of their line. */
    Point2D placeOf(String words) {
        MarkdownArea area = editor();
        if (!fx(area::isPressed)) {
            settled();
        }
        return fx(() -> {
            Bounds line = area.localToScreen(
                    area.caretAt(area.getText().indexOf(words)).orElseThrow());
            return new Point2D(line.getMinX(), line.getCenterY());
        });
    }

    TestWindow caretAfter(String words) {
        MarkdownArea area = selectWords(words).editor();
        onFx(() -> {
            area.deselect();
            area.requestFollowCaret();
        });
        return settled();
    }

    int caret() {
        return fx(editor()::getCaretPosition);
    }

    String selected() {
        return fx(editor()::getSelectedText);
    }

    long count(String query) {
        return fx(() -> visible(query).count());
    }

    TestWindow showPreview() {
        return has("#preview-pane") ? this : press(KeyCode.SHORTCUT, KeyCode.SHIFT, KeyCode.R);
    }

    /** Takes the caret's section without typing. */
    TestWindow keep() {
        return press(KeyCode.SHORTCUT, KeyCode.E);
    }

    TestWindow done() {
        return press(KeyCode.SHORTCUT, KeyCode.ENTER);
    }

    /** The place on the screen at half an element's height. {@code x} is a script, in which r is the element's box. */
    private Point2D edgeInPreview(String selector, String x) {
        String found = "document.querySelector(`" + selector + "`)";
        awaitInPreview(found + " != null", "true");
        String[] place = inPreview(
                        "(r => (" + x + ") + ' ' + (r.top + r.height / 2))(" + found + ".getClientRects()[0])")
                .split(" ", -1);
        Node page = find("#preview");
        return fx(() -> page.localToScreen(Double.parseDouble(place[0]), Double.parseDouble(place[1])));
    }

    /** Turns the wheel; below 0 is down. The headless platform has no wheel of its own. */
    TestWindow scroll(String query, int steps) {
        Node node = find(query);
        onFx(() -> {
            Point2D place = node.localToScene(50, 200);
            node.fireEvent(new ScrollEvent(
                    ScrollEvent.SCROLL,
                    place.getX(),
                    place.getY(),
                    0,
                    0,
                    false,
                    false,
                    false,
                    false,
                    false,
                    false,
                    0,
                    40.0 * steps,
                    0,
                    0,
                    40,
                    40,
                    ScrollEvent.HorizontalTextScrollUnits.NONE,
                    0,
                    ScrollEvent.VerticalTextScrollUnits.NONE,
                    0,
                    0,
                    null));
        });
        return this;
    }

    /** Runs a command by its name, as quick open finds it. */
    TestWindow run(String command) {
        press(KeyCode.SHORTCUT, KeyCode.SHIFT, KeyCode.P).find("#quick-line");
        return paste(command).awaitWords("#quick-choices", command).press(KeyCode.ENTER);
    }

    TestWindow paste(Map<DataFormat, Object> content) {
        onFx(() -> Clipboard.getSystemClipboard().setContent(content));
        return press(KeyCode.SHORTCUT, KeyCode.V);
    }

    static <T> T fx(Supplier<T> read) {
        return CompletableFuture.supplyAsync(read, Platform::runLater).join();
    }

    static void onFx(Runnable action) {
        CompletableFuture.runAsync(action, Platform::runLater).join();
    }

    Stage stage() {
        return stage;
    }

    Node focused() {
        return fx(stage().getScene()::getFocusOwner);
    }

    MarkdownArea editor() {
        return (MarkdownArea) find("#editor");
    }

    /** What the editor shows of the section that has the caret. */
    String text() {
        MarkdownArea editor = editor();
        return fx(() -> editor.selection().text());
    }

    String wholeText() {
        MarkdownArea editor = editor();
        return fx(editor::content);
    }

    TestWindow awaitWholeText(String text) {
        await().untilAsserted(() -> assertThat(wholeText()).isEqualTo(text));
        return this;
    }

    /** All the words that are visible in a part of the window. */
    String words(String query) {
        return fx(() -> visible(query).flatMap(TestWindow::wordsOf).collect(Collectors.joining(" ")));
    }

    boolean has(String query) {
        return fx(() -> visible(query).findAny().isPresent());
    }

    Node find(String query) {
        return await().alias(query)
                .until(() -> fx(() -> visible(query).findFirst()), Optional::isPresent)
                .orElseThrow();
    }

    TestWindow awaitWords(String query, String... words) {
        await().untilAsserted(() -> assertThat(words(query)).contains(words));
        return this;
    }

    TestWindow awaitGone(String query) {
        await().alias(query + " goes").until(() -> !has(query));
        return this;
    }

    TestWindow awaitText(String text) {
        await().untilAsserted(() -> assertThat(text()).isEqualTo(text));
        return this;
    }

    /** The badges in a section's row, as their tooltips describe them. */
    List<String> badges(String title) {
        Node row = row(title);
        return fx(() -> row.lookupAll(".badge").stream()
                .map(badge -> badge.getAccessibleHelp())
                .toList());
    }

    Node row(String title) {
        return await().alias(title)
                .until(
                        () -> fx(() -> visible(".outline-row")
                                .filter(row ->
                                        ((Label) row.lookup(".name")).getText().equals(title))
                                .findFirst()),
                        Optional::isPresent)
                .orElseThrow();
    }

    TestWindow select(String title) {
        clickAt(middleOf(() -> row(title)));
        await().until(() ->
                words(".section-title").equals(title) && !words("#lease").isEmpty());
        return this;
    }

    TestWindow click(String query) {
        return clickAt(middleOf(() -> find(query)));
    }

    TestWindow click(Node node) {
        return clickAt(middleOf(() -> node));
    }

    /**
     * Looks again until the node is enabled and has not been replaced meanwhile. TestFX would work out its bounds on the
     * test's thread, which can corrupt those that the UI thread has cached.
     */
    private Point2D middleOf(Supplier<Node> finder) {
        return await().alias("an enabled node to click")
                .until(
                        () -> {
                            Node node = finder.get();
                            return fx(() -> {
                                stage().getScene().getRoot().applyCss();
                                stage().getScene().getRoot().layout();
                                return Optional.of(node)
                                        .filter(still -> still.getScene() != null && !still.isDisabled())
                                        .map(still -> robot.targetWindow(stage())
                                                .point(still)
                                                .query());
                            });
                        },
                        Optional::isPresent)
                .orElseThrow();
    }

    /** TestFX's own gestures sleep after every event. These only wait until the UI thread has taken the events in. */
    TestWindow clickAt(Point2D place) {
        BaseRobot hand = robot.robotContext().getBaseRobot();
        hand.moveMouse(place);
        settle();
        hand.pressMouse(MouseButton.PRIMARY);
        hand.releaseMouse(MouseButton.PRIMARY);
        return settle();
    }

    private TestWindow settle() {
        for (int i = 0; i < 5; i++) {
            onFx(() -> {});
        }
        return this;
    }

    /** Chooses an item of the menu behind a button. */
    TestWindow menu(String button, String item) {
        return click("#" + button).choose(item);
    }

    /** Chooses an item of the menu that is open. */
    TestWindow choose(String item) {
        Node entry = await().until(
                        () -> fx(() -> Window.getWindows().stream()
                                .filter(ContextMenu.class::isInstance)
                                .map(menu -> menu.getScene().lookup("#" + item))
                                .filter(Objects::nonNull)
                                .findAny()),
                        Optional::isPresent)
                .orElseThrow();
        robot.clickOn(middleOf(() -> entry), org.testfx.robot.Motion.DIRECT);
        return this;
    }

    TestWindow dragBelow(String title, String target) {
        robot.targetWindow(stage())
                .drag(middleOf(() -> row(title)))
                .moveBy(0, 12)
                .moveTo(middleOf(() -> row(target)))
                .moveBy(0, 8)
                .drop();
        return this;
    }

    /** Drags a row to the outline's lower edge, and drops it below another once that has scrolled into view. */
    TestWindow dragFarBelow(String title, String target) {
        Node tree = find("#outline");
        Bounds edge = fx(() -> tree.localToScreen(tree.getLayoutBounds()));
        robot.targetWindow(stage())
                .drag(middleOf(() -> row(title)))
                .moveBy(0, 12)
                .moveTo(edge.getCenterX(), edge.getMaxY() + 20);
        await().until(() -> fx(() -> tree.lookupAll(".scroll-bar").stream()
                .map(ScrollBar.class::cast)
                .anyMatch(bar -> bar.getValue() == bar.getMax())));
        robot.moveTo(edge.getCenterX(), edge.getCenterY())
                .moveTo(middleOf(() -> row(target)))
                .moveBy(0, 8)
                .drop();
        return this;
    }

    TestWindow fill(String query, String text) {
        return click(query).press(KeyCode.SHORTCUT, KeyCode.A).type(text);
    }

    String textOf(String query) {
        GenericStyledArea<?, ?, ?> area = (GenericStyledArea<?, ?, ?>) find(query);
        return fx(area::getText);
    }

    /** Selects some words of the text, in the caret's section if they are there, and types over them. */
    TestWindow change(String words, String typed) {
        return selectWords(words).type(typed);
    }

    TestWindow selectWords(String words) {
        MarkdownArea area = (MarkdownArea) find(has("#result") ? "#result" : "#editor");
        onFx(() -> {
            int section = area.getSelection().getStart() - area.selection().start();
            int start = area.getText().indexOf(words, area.selection().text().contains(words) ? section : 0);
            assertThat(start).as("the place of %s", words).isNotNegative();
            area.requestFocus();
            area.selectRange(start, start + words.length());
        });
        return this;
    }

    TestWindow type(String text) {
        onFx(stage()::requestFocus);
        for (int i = 0; i < text.length(); i++) {
            char letter = text.charAt(i);
            robot.robotContext()
                    .getBaseRobot()
                    .typeKeyboard(
                            stage().getScene(),
                            letter == '\n' ? KeyCode.ENTER : KeyCode.UNDEFINED,
                            String.valueOf(letter));
        }
        return settle();
    }

    TestWindow press(KeyCode... keys) {
        onFx(stage()::requestFocus);
        BaseRobot hand = robot.robotContext().getBaseRobot();
        KeyCode shortcut = new KeyCodeCombination(KeyCode.A, KeyCombination.SHORTCUT_DOWN)
                        .getDisplayText()
                        .contains("⌘")
                ? KeyCode.META
                : KeyCode.CONTROL;
        Deque<KeyCode> held = new ArrayDeque<>();
        for (KeyCode key : keys) {
            held.push(key == KeyCode.SHORTCUT ? shortcut : key);
            hand.pressKeyboard(held.peek());
        }
        held.forEach(hand::releaseKeyboard);
        return settle();
    }

    TestWindow save() {
        return press(KeyCode.SHORTCUT, KeyCode.S);
    }

    TestWindow paste(String text) {
        return paste(Map.of(DataFormat.PLAIN_TEXT, text));
    }

    TestWindow compose(String composed, String committed) {
        MarkdownArea area = editor();
        onFx(() -> area.fireEvent(new InputMethodEvent(
                InputMethodEvent.INPUT_METHOD_TEXT_CHANGED,
                composed.isEmpty()
                        ? List.of()
                        : List.of(new InputMethodTextRun(composed, InputMethodHighlight.UNSELECTED_RAW)),
                committed,
                composed.length())));
        return this;
    }

    /** As the close button does. */
    TestWindow askToClose() {
        onFx(() -> stage().fireEvent(new WindowEvent(stage(), WindowEvent.WINDOW_CLOSE_REQUEST)));
        return this;
    }

    void awaitClosed() {
        await().until(window.closed()::isDone);
    }

    @Override
    public void close() {
        if (window == null) {
            onFx(stage::hide);
        } else if (!window.closed().isDone()) {
            onFx(window::quit);
            awaitClosed();
        }
    }

    private Stream<Node> visible(String query) {
        return stage().getScene().getRoot().lookupAll(query).stream().filter(TestWindow::isShown);
    }

    private static boolean isShown(Node node) {
        return node == null || (node.isVisible() && isShown(node.getParent()));
    }

    private static Stream<String> wordsOf(Node node) {
        if (!node.isVisible() || node instanceof FontIcon) {
            return Stream.empty();
        }
        return node instanceof Labeled label
                ? Stream.concat(
                        Stream.ofNullable(label.getText()),
                        label instanceof ListCell<?>
                                ? Stream.ofNullable(label.getGraphic()).flatMap(TestWindow::wordsOf)
                                : Stream.empty())
                : node instanceof Text text
                        ? Stream.of(text.getText())
                        : node instanceof Parent parent
                                ? parent.getChildrenUnmodifiable().stream().flatMap(TestWindow::wordsOf)
                                : Stream.empty();
    }
}
