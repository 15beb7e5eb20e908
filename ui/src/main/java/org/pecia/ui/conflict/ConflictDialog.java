package org.pecia.ui.conflict;

import atlantafx.base.theme.Styles;
import java.util.ArrayDeque;
import java.util.Deque;
import javafx.geometry.Orientation;
import javafx.scene.control.Button;
import javafx.scene.control.CheckBox;
import javafx.scene.control.Label;
import javafx.scene.control.SplitPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.VBox;
import org.kordamp.ikonli.feather.Feather;
import org.pecia.editing.edit.EditState;
import org.pecia.editing.event.Changed;
import org.pecia.editing.merge.Resolution;
import org.pecia.editing.workspace.OpenWorkspace;
import org.pecia.ui.Controls;
import org.pecia.ui.Events;
import org.pecia.ui.Texts;
import org.pecia.ui.dialog.Dialogs;
import org.pecia.ui.text.Highlighting;
import org.pecia.ui.text.MarkdownArea;
import org.pecia.ui.text.TextPane;

/** Shows a merge, clean or not, and saves it only when the writer has decided every conflict and says so. */
public final class ConflictDialog extends VBox {
    private final ConflictModel model;
    private final MarkdownArea result;

    /** Keeps a dialog open for as long as the caret's edit has a conflict. */
    public static void follow(OpenWorkspace workspace, Events events, Dialogs dialogs, Highlighting highlighting) {
        Deque<Runnable> open = new ArrayDeque<>();
        events.watch(
                        () -> workspace
                                .document()
                                .flatMap(document -> document.edits().current())
                                .map(edit ->
                                        edit.state() instanceof EditState.Conflicted state ? state.conflict() : null),
                        Changed.EDITS,
                        Changed.SECTION)
                .subscribe(now -> {
                    if (!open.isEmpty()) {
                        open.pop().run();
                    }
                    now.ifPresent(conflict -> {
                        ConflictModel model = new ConflictModel(workspace, dialogs, conflict);
                        open.push(dialogs.show(new ConflictDialog(model, highlighting), model::cancel));
                    });
                });
    }

    private ConflictDialog(ConflictModel model, Highlighting highlighting) {
        this.model = model;
        setId("conflict");
        result = new MarkdownArea(highlighting);
        result.setId("result");
        result.setAccessibleText(Texts.get("conflict.result"));
        result.onTyped(model::type);
        result.show(model.result.get(), true);
        model.result.subscribe(text -> result.show(text, false));

        CheckBox base = new CheckBox(Texts.get("conflict.show_base"));
        base.setId("show-base");
        base.setMinWidth(USE_PREF_SIZE);
        model.showBase.bind(base.selectedProperty());
        Label progress = Controls.label("", "progress");
        Button save = Controls.button(model.buttons() + ".save", Feather.CHECK, model::save, Styles.ACCENT);
        model.places.subscribe(places -> {
            result.markLines(model.lineMarks());
            save.setDisable(model.open() > 0);
            progress.setText(Texts.get("conflict.left", model.open()));
        });

        TextPane scroller = new TextPane(result, highlighting.preferences());
        VBox.setVgrow(scroller, Priority.ALWAYS);
        SplitPane halves = new SplitPane(
                new ComparisonView(model, this::goTo),
                Controls.styled(
                        new VBox(Controls.label(Texts.get("conflict.result"), "result-head"), scroller), "result"));
        halves.setOrientation(Orientation.VERTICAL);
        halves.setDividerPositions(0.55);
        VBox.setVgrow(halves, Priority.ALWAYS);
        getChildren()
                .addAll(
                        Controls.paragraph(model.title(), "sheet-title"),
                        Controls.paragraph(model.explanation(), "sheet-text"),
                        halves,
                        Controls.styled(
                                new HBox(
                                        base,
                                        Controls.spacer(),
                                        progress,
                                        Controls.button(model.buttons() + ".cancel", model::cancel),
                                        save),
                                "sheet-buttons"));
        if (model.isRemoved()) {
            getChildren()
                    .add(
                            2,
                            new HBox(
                                    8,
                                    Controls.button("conflict.restore", Feather.ROTATE_CCW, model::restore),
                                    Controls.button(
                                            "conflict.elsewhere", Feather.CORNER_DOWN_RIGHT, model::placeElsewhere)));
        }
    }

    /** Brings a conflict's place in the result into view, and selects it for typing over if that was the choice. */
    private void goTo(int index) {
        Resolution.Place place = model.places.get().get(index);
        int first = result.startOfLine(model.lineOf(place.start()));
        result.moveTo(first);
        if (place.choice() == Resolution.Choice.OWN_WORDS) {
            if (place.end() > place.start()) {
                int last = result.startOfLine(model.lineOf(place.end() - 1));
                result.selectRange(first, (result.getText() + "\n").indexOf('\n', last));
            }
            result.requestFocus();
        }
        result.requestFollowCaret();
    }
}
