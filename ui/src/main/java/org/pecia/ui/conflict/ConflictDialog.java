package org.pecia.ui.conflict;

import atlantafx.base.theme.Styles;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import javafx.geometry.Orientation;
import javafx.scene.control.Button;
import javafx.scene.control.CheckBox;
import javafx.scene.control.Label;
import javafx.scene.control.SplitPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.VBox;
import org.kordamp.ikonli.feather.Feather;
import org.pecia.editing.merge.Comparison;
import org.pecia.editing.merge.Resolution;
import org.pecia.ui.Controls;
import org.pecia.ui.Texts;
import org.pecia.ui.dialog.Dialogs;
import org.pecia.ui.text.Highlighting;
import org.pecia.ui.text.MarkdownArea;
import org.pecia.ui.text.TextPane;

/** Shows a merge, clean or not, and saves it only when the writer has decided every conflict and says so. */
public final class ConflictDialog extends VBox {
    private final ConflictModel model;
    private final MarkdownArea result;

    private final Label explanation;

    /** Shows the merge of a document and a file. {@code save} is given the result, and the way to close the dialog. */
    public static void withFile(
            Dialogs dialogs,
            Highlighting highlighting,
            List<Comparison> rows,
            ConflictModel.Words words,
            BiConsumer<String, Runnable> save,
            Runnable cancelled) {
        ConflictModel model = new ConflictModel(
                words, rows, new Resolution(rows.stream().map(Comparison::chunk).toList()), text -> {});
        Deque<Runnable> open = new ArrayDeque<>();
        Runnable close = () -> open.forEach(Runnable::run);
        Runnable cancel = () -> List.of(close, cancelled).forEach(Runnable::run);
        open.push(dialogs.show(
                new ConflictDialog(model, highlighting, text -> save.accept(text, close), cancel), cancel));
    }

    ConflictDialog(ConflictModel model, Highlighting highlighting, Consumer<String> saved, Runnable cancel) {
        explanation = Controls.paragraph(Texts.get("conflict.text", model.open()), "sheet-text");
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
        Button save = Controls.button(
                model.words.buttons() + ".save", Feather.CHECK, () -> saved.accept(model.result.get()), Styles.ACCENT);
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
                        Controls.paragraph(model.words.title(), "sheet-title"),
                        explanation,
                        halves,
                        Controls.styled(
                                new HBox(
                                        base,
                                        Controls.spacer(),
                                        progress,
                                        Controls.button(model.words.buttons() + ".cancel", cancel),
                                        save),
                                "sheet-buttons"));
    }

    /** Puts other words at the top, and other ways out below them. */
    void explain(String words, Button... ways) {
        explanation.setText(words);
        getChildren().add(2, new HBox(8, ways));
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
