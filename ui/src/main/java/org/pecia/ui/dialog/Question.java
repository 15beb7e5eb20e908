package org.pecia.ui.dialog;

import atlantafx.base.theme.Styles;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import javafx.beans.value.ObservableValue;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Control;
import javafx.scene.control.Label;
import javafx.scene.control.TextArea;
import javafx.scene.control.TextField;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Pane;
import javafx.scene.layout.Region;
import javafx.scene.layout.VBox;
import org.pecia.ui.Controls;
import org.pecia.ui.Texts;
import org.pecia.ui.Tone;

/**
 * A small dialog: a title, a sentence, perhaps some fields, and two buttons. Its texts start with its key. With a field,
 * Enter agrees. Without one it is a confirmation, and Cancel has the focus, so that a stray key agrees to nothing.
 */
final class Question {
    private final Dialogs dialogs;
    private final VBox sheet;
    private final Button agree;
    private final Button cancel = Controls.button("dialog.cancel", () -> {});
    private final Runnable cancelled;

    Question(Dialogs dialogs, String key, Tone tone, List<String> details, Runnable cancelled) {
        this.dialogs = dialogs;
        this.cancelled = cancelled;
        sheet = Controls.styled(
                new VBox(
                        Controls.paragraph(Texts.get(key + ".title", details.toArray()), "sheet-title"),
                        Controls.paragraph(Texts.get(key + ".text", details.toArray()), "sheet-text")),
                "question");
        sheet.setMaxHeight(Region.USE_PREF_SIZE);
        agree = Controls.button(key + ".yes", () -> {}, tone == Tone.DANGER ? Styles.DANGER : Styles.ACCENT);
    }

    void add(Node field) {
        sheet.getChildren().add(field);
        if (field.getStyleClass().contains("proposal")) {
            sheet.getStyleClass().add("wide");
        }
    }

    TextField line(String suggestion) {
        TextField line = new TextField(suggestion);
        line.setId("name");
        Controls.name(line, ((Label) sheet.getChildren().get(0)).getText());
        add(line);
        return line;
    }

    /** While there is an objection, the answer cannot be given. A blank one is not shown. */
    void objectTo(ObservableValue<String> objection) {
        Label problem = Controls.paragraph("", Styles.DANGER);
        problem.textProperty().bind(objection);
        problem.textProperty().subscribe(text -> Controls.show(problem, !text.isBlank()));
        agree.disableProperty().bind(problem.textProperty().isNotEmpty());
        add(problem);
    }

    void ask(Runnable agreed) {
        Optional<Node> field = fieldsIn(sheet).findFirst();
        Node first = field.orElse(cancel);
        sheet.getChildren().add(Controls.styled(new HBox(Controls.spacer(), cancel, agree), "sheet-buttons"));
        Runnable close = field.isPresent() ? dialogs.show(sheet, cancel, agree) : dialogs.show(sheet, cancel::fire);
        cancel.setOnAction(event -> List.of(close, cancelled).forEach(Runnable::run));
        agree.setOnAction(event -> List.of(close, agreed).forEach(Runnable::run));
        first.requestFocus();
        if (first instanceof TextField line) {
            line.selectAll();
        }
    }

    /** The controls that take an answer. A quotation is only read. */
    private static Stream<Node> fieldsIn(Node node) {
        return node instanceof Pane pane
                ? pane.getChildren().stream().flatMap(Question::fieldsIn)
                : Stream.of(node)
                        .filter(leaf ->
                                leaf instanceof Control && leaf.isFocusTraversable() && !(leaf instanceof TextArea));
    }
}
