package org.pecia.ui.window;

import java.io.File;
import java.util.Map;
import java.util.Optional;
import javafx.geometry.Pos;
import javafx.scene.control.Label;
import javafx.scene.control.ListView;
import javafx.scene.control.SplitPane;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import javafx.scene.input.TransferMode;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;
import org.kordamp.ikonli.feather.Feather;
import org.kordamp.ikonli.javafx.FontIcon;
import org.pecia.editing.desk.Desk;
import org.pecia.editing.desk.OpenDocument;
import org.pecia.ui.Appearance;
import org.pecia.ui.Controls;
import org.pecia.ui.DeskEvents;
import org.pecia.ui.Texts;
import org.pecia.ui.dialog.Dialogs;
import org.pecia.ui.dialog.Toasts;
import org.pecia.ui.documents.DocumentList;
import org.pecia.ui.documents.DocumentsModel;
import org.pecia.ui.documents.Welcome;
import org.pecia.ui.editor.DraftOffers;
import org.pecia.ui.editor.EditorModel;
import org.pecia.ui.editor.EditorPane;
import org.pecia.ui.outline.OutlineModel;
import org.pecia.ui.outline.OutlineTree;
import org.pecia.ui.status.StatusBar;
import org.pecia.ui.status.StatusModel;
import org.pecia.ui.text.Highlighting;

/** Puts the parts of a window together. */
final class WindowLayout extends BorderPane {

    WindowLayout(
            Desk desk,
            DeskEvents events,
            Dialogs dialogs,
            Toasts toasts,
            Appearance appearance,
            Highlighting highlighting) {
        DocumentsModel documents = new DocumentsModel(desk, events, dialogs);
        EditorModel editing = new EditorModel(desk, events, dialogs);
        EditorPane editor = new EditorPane(editing, new DraftOffers(desk, events, dialogs), events, highlighting);
        OutlineTree outline = new OutlineTree(new OutlineModel(desk, events));
        VBox.setVgrow(editor, Priority.ALWAYS);
        VBox.setVgrow(outline, Priority.ALWAYS);

        VBox sidebar = new VBox(
                Controls.styled(
                        new HBox(
                                Controls.styled(new StackPane(new FontIcon(Feather.FEATHER)), "emblem"),
                                new Label(Texts.get("product"))),
                        "brand"),
                new DocumentList(documents),
                Controls.styled(new HBox(new Label(Texts.get("outline"))), "caption"),
                outline);
        sidebar.setId("sidebar");
        SplitPane work = new SplitPane(sidebar, new VBox(new Header(desk, events, documents, appearance), editor));
        SplitPane.setResizableWithParent(sidebar, false);
        work.setDividerPositions(0);
        Welcome welcome = new Welcome(documents);
        events.watch(() -> desk.catalogue().isKnown()
                        && desk.catalogue().documents().isEmpty())
                .subscribe(empty -> {
                    welcome.setVisible(empty);
                    work.setVisible(!empty);
                });
        StackPane.setAlignment(toasts, Pos.BOTTOM_RIGHT);
        setCenter(new StackPane(work, welcome, toasts));
        setBottom(new StatusBar(new StatusModel(desk, events)));

        events.watch(() -> Optional.ofNullable(desk.document()).map(OpenDocument::id))
                .subscribe((before, now) -> {
                    if (!(getScene().getFocusOwner() instanceof ListView<?>)) {
                        editor.focus();
                    }
                });
        handOverKeys(outline, editor);
        acceptDroppedFiles(documents);
        addShortcuts(Map.of(
                KeyCode.S,
                editing::save,
                KeyCode.ENTER,
                editing::done,
                KeyCode.E,
                editing::edit,
                KeyCode.N,
                documents::create,
                KeyCode.O,
                documents::chooseAndImport,
                KeyCode.L,
                outline::requestFocus));
    }

    /** Enter in the outline moves to the text, and typing there is typing in the text. */
    private static void handOverKeys(OutlineTree outline, EditorPane editor) {
        outline.setOnKeyTyped(key -> {
            String typed = key.getCharacter();
            if (typed.equals("\r") || typed.equals("\n")) {
                editor.focus();
            } else if (!typed.isBlank() && !Character.isISOControl(typed.charAt(0)) && !key.isShortcutDown()) {
                editor.type(key);
            }
        });
    }

    private void acceptDroppedFiles(DocumentsModel documents) {
        setOnDragOver(drag -> {
            if (drag.getDragboard().hasFiles()) {
                drag.acceptTransferModes(TransferMode.COPY);
            }
        });
        setOnDragDropped(drop -> {
            documents.importFiles(
                    drop.getDragboard().getFiles().stream().map(File::toPath).toList());
            drop.setDropCompleted(true);
        });
    }

    private void addShortcuts(Map<KeyCode, Runnable> shortcuts) {
        addEventFilter(KeyEvent.KEY_PRESSED, key -> {
            Runnable action = shortcuts.get(key.getCode());
            if (action != null && key.isShortcutDown() && !key.isShiftDown() && !key.isAltDown()) {
                key.consume();
                action.run();
            }
        });
    }
}
