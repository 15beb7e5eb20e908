package org.pecia.ui.documents;

import javafx.scene.control.ListCell;
import javafx.scene.control.ListView;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.feather.Feather;
import org.kordamp.ikonli.javafx.FontIcon;
import org.pecia.editing.document.DocumentInfo;
import org.pecia.ui.Controls;
import org.pecia.ui.Texts;

/** The upper part of the sidebar. It is as tall as its documents, up to a limit. */
public final class DocumentList extends VBox {
    private static final int ROW_HEIGHT = 30;
    private static final int MOST_ROWS = 6;

    private boolean updating;

    public DocumentList(DocumentsModel model, Importing importing) {
        ListView<DocumentInfo> list = new ListView<>();
        list.setId("documents");
        list.setAccessibleText(Texts.get("documents"));
        list.setFixedCellSize(ROW_HEIGHT);
        list.setMinHeight(USE_PREF_SIZE);
        list.setCellFactory(view -> new Row());
        list.getSelectionModel().selectedItemProperty().subscribe(document -> {
            if (document != null && !updating) {
                model.open(document);
            }
        });
        model.listing().subscribe(listing -> {
            updating = true;
            if (!list.getItems().equals(listing.documents())) {
                list.getItems().setAll(listing.documents());
            }
            listing.documents().stream()
                    .filter(document -> document.id().equals(listing.selected()))
                    .forEach(list.getSelectionModel()::select);
            list.setPrefHeight(Math.min(MOST_ROWS, listing.documents().size()) * ROW_HEIGHT + 2);
            updating = false;
        });
        getChildren()
                .addAll(
                        Controls.styled(
                                new HBox(
                                        Controls.label(Texts.get("documents")),
                                        Controls.spacer(),
                                        Controls.iconButton("documents.import", Feather.UPLOAD, importing::chooseFiles),
                                        Controls.iconButton("documents.new", Feather.PLUS, model::create)),
                                "caption"),
                        list);
    }

    private static final class Row extends ListCell<DocumentInfo> {
        Row() {
            setPrefWidth(0);
        }

        @Override
        protected void updateItem(@Nullable DocumentInfo document, boolean empty) {
            super.updateItem(document, empty);
            setText(document == null ? null : document.name());
            setGraphic(document == null ? null : new FontIcon(Feather.FILE_TEXT));
        }
    }
}
