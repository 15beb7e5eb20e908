package org.pecia.ui.documents;

import javafx.beans.binding.Bindings;
import javafx.beans.value.ObservableValue;
import javafx.scene.Scene;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import org.kordamp.ikonli.feather.Feather;
import org.pecia.ui.Controls;
import org.pecia.ui.Texts;

/** The upper part of the sidebar. It is as tall as its rows, up to a share of the window. */
public final class DocumentList extends VBox {
    private static final double MOST_OF_WINDOW = 0.42;

    public DocumentList(DocumentsModel model, Importing importing, DocumentCommands commands) {
        DocumentTree tree = new DocumentTree(model, commands::of);
        tree.setMinHeight(USE_PREF_SIZE);
        ObservableValue<Number> height =
                sceneProperty().flatMap(Scene::heightProperty).orElse(0);
        tree.prefHeightProperty()
                .bind(Bindings.createIntegerBinding(
                        () -> 2
                                + DocumentTree.ROW_HEIGHT
                                        * Math.min(tree.getExpandedItemCount(), Math.max(3, (int)
                                                (height.getValue().doubleValue()
                                                        * MOST_OF_WINDOW
                                                        / DocumentTree.ROW_HEIGHT))),
                        tree.expandedItemCountProperty(),
                        height));
        getChildren()
                .addAll(
                        Controls.styled(
                                new HBox(
                                        Controls.label(Texts.get("documents")),
                                        Controls.spacer(),
                                        Controls.iconButton("documents.import", Feather.UPLOAD, importing::chooseFiles),
                                        Controls.iconButton(
                                                "documents.new_folder",
                                                Feather.FOLDER_PLUS,
                                                () -> model.createFolder("")),
                                        Controls.iconButton("documents.new", Feather.PLUS, model::create)),
                                "caption"),
                        tree);
    }
}
