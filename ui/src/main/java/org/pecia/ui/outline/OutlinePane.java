package org.pecia.ui.outline;

import javafx.scene.control.Label;
import javafx.scene.control.TextField;
import javafx.scene.input.KeyCode;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.VBox;
import org.pecia.ui.Controls;
import org.pecia.ui.Texts;

/** The lower part of the sidebar: the outline, and the line that filters it. */
public final class OutlinePane extends VBox {
    private final TextField filter = Controls.field("outline.filter");
    private final OutlineTree tree;

    public OutlinePane(OutlineModel model, SectionCommands commands, Runnable leave) {
        tree = new OutlineTree(model, commands);
        model.filter.bind(filter.textProperty());
        filter.setOnKeyPressed(key -> {
            if (key.getCode() == KeyCode.DOWN) {
                tree.requestFocus();
            } else if (key.getCode() == KeyCode.ENTER || key.getCode() == KeyCode.ESCAPE) {
                model.firstMatch()
                        .filter(found -> key.getCode() == KeyCode.ENTER
                                && !filter.getText().isBlank())
                        .ifPresent(model::select);
                filter.clear();
                leave.run();
            }
        });
        Label none = Controls.paragraph(Texts.get("outline.filter.none"), "quiet", "empty");
        model.rows()
                .subscribe(rows ->
                        Controls.show(none, rows.isEmpty() && !filter.getText().isBlank()));
        HBox.setHgrow(filter, Priority.ALWAYS);
        VBox.setVgrow(tree, Priority.ALWAYS);
        getChildren()
                .addAll(
                        Controls.styled(new HBox(12, Controls.whole(Texts.get("outline")), filter), "caption"),
                        none,
                        tree);
    }

    public OutlineTree tree() {
        return tree;
    }

    public void focusFilter() {
        filter.requestFocus();
    }
}
