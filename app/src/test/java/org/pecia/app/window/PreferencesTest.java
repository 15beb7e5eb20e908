package org.pecia.app.window;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.lang.ref.WeakReference;
import java.util.List;
import javafx.scene.Node;
import javafx.scene.input.KeyCode;
import org.junit.jupiter.api.Test;
import org.pecia.app.Home;
import org.pecia.editing.open.Place;
import org.pecia.ui.Preferences;

/** The preferences outlive every window and dialog, and must not hold on to one. */
class PreferencesTest extends WindowFixture {
    @Test
    void anOpenWindowFollowsThePreferencesAndAClosedOneDoesNot() {
        TestWindow closed = open("writer").showPreview().awaitPreview("We launch");
        TestWindow open = open("reviewer").showPreview().awaitPreview("We launch");
        List<String> before = look(closed);
        closed.close();

        Preferences preferences = appearance.preferences();
        TestWindow.onFx(() -> {
            preferences.zoomBy(20);
            List.of(preferences.dark, preferences.toolbar, preferences.spelling, preferences.shareTyping)
                    .forEach(choice -> choice.set(!choice.get()));
        });

        await().untilAsserted(() -> assertThat(look(open)).doesNotContainAnyElementsOf(before));
        assertThat(look(closed)).isEqualTo(before);
    }

    @Test
    void aClosedDialogCanBeCollected() {
        TestWindow writer =
                open("writer").menu("section-menu", "section-history").click("#history-text");
        WeakReference<Node> text = new WeakReference<>(writer.find("#text-then"));

        writer.press(KeyCode.ESCAPE).awaitGone(".scrim").click("#editor");

        awaitCollected(text);
    }

    @Test
    void aClosedWindowCanBeCollected() {
        WeakReference<Node> editor = editorOfAClosedWindow();

        open("reviewer");

        awaitCollected(editor);
    }

    private WeakReference<Node> editorOfAClosedWindow() {
        try (TestWindow window = new TestWindow(
                database.as("writer"), new Home(home), guide.id(), Place.START, null, appearance, host)) {
            return new WeakReference<>(window.awaitWords("#editor", "Intro").editor());
        }
    }

    private static void awaitCollected(WeakReference<Node> node) {
        await().until(() -> {
            System.gc();
            return node.refersTo(null);
        });
    }

    private static List<String> look(TestWindow window) {
        Node editor = window.editor();
        return List.of(
                TestWindow.fx(editor::getStyle),
                "toolbar " + window.has("#format-bold"),
                "theme " + window.inPreview("document.documentElement.className"));
    }
}
