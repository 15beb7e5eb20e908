package org.pecia.ui.dialog;

import atlantafx.base.theme.Styles;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Control;
import javafx.scene.control.Label;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Region;
import javafx.scene.layout.VBox;
import org.pecia.ui.Controls;
import org.pecia.ui.Texts;

/** A dialog of labelled fields that stays open until what it asks for has worked, and shows why if it has not. */
public final class Form {
    /** Carries the answer out, and calls one of the two. */
    public interface Action {
        void run(Runnable done, Consumer<String> refused);
    }

    private final String key;
    private final VBox sheet;
    private final List<Node> fields = new ArrayList<>();

    /** Its texts start with {@code key}. */
    public Form(String key, Object... details) {
        this.key = key;
        sheet = Controls.styled(
                new VBox(
                        Controls.paragraph(Texts.get(key + ".title", details), "sheet-title"),
                        Controls.paragraph(Texts.get(key + ".text", details), "sheet-text")),
                "question");
        sheet.setMaxHeight(Region.USE_PREF_SIZE);
    }

    /** A control under its label. Its id follows from the label's key. */
    public static Node labelled(String key, Control control) {
        Label label = Controls.label(Texts.get(key), "field-label");
        label.setLabelFor(control);
        control.setId(key.replace('.', '-'));
        Controls.name(control, label.getText());
        return new VBox(4, label, control);
    }

    public <T extends Control> T field(String label, T control) {
        sheet.getChildren().add(labelled(label, control));
        fields.add(control);
        return control;
    }

    public void add(Node node) {
        sheet.getChildren().add(node);
    }

    public void show(Dialogs dialogs, Action action) {
        Label problem = Controls.paragraph("", Styles.DANGER, "problem");
        problem.textProperty().subscribe(text -> Controls.show(problem, !text.isEmpty()));
        Button cancel = Controls.button("dialog.cancel", () -> {});
        Button agree = Controls.button(key + ".yes", () -> {}, Styles.ACCENT);
        sheet.getChildren()
                .addAll(problem, Controls.styled(new HBox(Controls.spacer(), cancel, agree), "sheet-buttons"));
        Runnable close = dialogs.show(sheet, cancel, agree);
        cancel.setOnAction(event -> close.run());
        agree.setOnAction(event -> action.run(close, problem::setText));
        fields.stream().findFirst().ifPresent(Node::requestFocus);
    }
}
