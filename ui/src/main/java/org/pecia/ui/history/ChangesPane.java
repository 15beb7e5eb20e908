package org.pecia.ui.history;

import java.util.List;
import java.util.stream.Stream;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.input.KeyEvent;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;
import org.kordamp.ikonli.feather.Feather;
import org.pecia.editing.compare.Between;
import org.pecia.editing.compare.ComparedPage;
import org.pecia.editing.workspace.OpenWorkspace;
import org.pecia.ui.Command;
import org.pecia.ui.Controls;
import org.pecia.ui.Texts;
import org.pecia.ui.text.ComparisonArea;
import org.pecia.ui.text.Highlighting;

/** Two versions on the formatted page, under a line that counts the changes and steps through them. */
final class ChangesPane extends VBox {
    private final ComparisonArea page;
    private final Label position = Controls.label("", "quiet");
    private final Command previous = new Command("history.previous", "Shift+F7", true, () -> step(-1));
    private final Command next = new Command("history.next", "F7", true, () -> step(1));
    private final HBox steps = new HBox(button(previous, Feather.CHEVRON_UP), button(next, Feather.CHEVRON_DOWN));
    private List<ComparedPage.Change> changes = List.of();
    private int current;

    ChangesPane(OpenWorkspace workspace, Highlighting highlighting) {
        page = new ComparisonArea(highlighting, workspace);
        page.setId("changes");
        page.setAccessibleText(Texts.get("history.changes"));
        position.setId("change-position");
        StackPane scroller = page.withBar();
        VBox.setVgrow(scroller, Priority.ALWAYS);
        getChildren()
                .addAll(
                        Controls.styled(new HBox(position, Controls.spacer(), steps), "line", "changes-head"),
                        scroller);
        waiting();
    }

    /** Steps at the keys for that, wherever in a dialog they are pressed. */
    void takeKeysOf(Node dialog) {
        dialog.addEventFilter(KeyEvent.KEY_PRESSED, key -> Command.press(key, Stream.of(previous, next)));
    }

    void focusPage() {
        page.requestFocus();
    }

    void waiting() {
        show(List.of(), Texts.get("history.comparing"));
    }

    void show(Between versions, Runnable shown) {
        waiting();
        page.show(
                versions,
                found -> {
                    show(found, Texts.get(versions.isSame() ? "history.same" : "history.looks_same"));
                    step(0);
                    shown.run();
                },
                problem -> show(List.of(), problem));
    }

    private void show(List<ComparedPage.Change> found, String otherwise) {
        changes = found;
        current = 0;
        position.setText(otherwise);
        steps.setDisable(found.isEmpty());
    }

    /** After the last comes the first. */
    private void step(int by) {
        if (!changes.isEmpty()) {
            current = Math.floorMod(current + by, changes.size());
            position.setText(Texts.get("history.position", current + 1, changes.size()));
            page.choose(changes.get(current));
        }
    }

    private static Button button(Command command, Feather icon) {
        Button button = Controls.iconButton(command.key(), icon, command.action());
        Controls.hint(button, command.hint());
        return button;
    }
}
