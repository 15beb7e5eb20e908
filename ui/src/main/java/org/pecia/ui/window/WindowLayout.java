package org.pecia.ui.window;

import java.io.File;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import javafx.geometry.Pos;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.control.ListView;
import javafx.scene.control.SplitPane;
import javafx.scene.input.KeyCombination;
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
import org.pecia.ui.Command;
import org.pecia.ui.Controls;
import org.pecia.ui.DeskEvents;
import org.pecia.ui.Texts;
import org.pecia.ui.activity.ActivityModel;
import org.pecia.ui.activity.ActivityPanel;
import org.pecia.ui.activity.SettingsDialog;
import org.pecia.ui.dialog.Dialogs;
import org.pecia.ui.dialog.Toasts;
import org.pecia.ui.documents.DocumentList;
import org.pecia.ui.documents.DocumentsModel;
import org.pecia.ui.documents.Welcome;
import org.pecia.ui.editor.EditorModel;
import org.pecia.ui.editor.EditorPane;
import org.pecia.ui.history.HistoryDialog;
import org.pecia.ui.outline.OutlineModel;
import org.pecia.ui.outline.OutlineTree;
import org.pecia.ui.outline.SectionCommands;
import org.pecia.ui.review.CommentsPanel;
import org.pecia.ui.status.StatusBar;
import org.pecia.ui.status.StatusModel;
import org.pecia.ui.text.Highlighting;
import org.pecia.ui.text.MarkdownArea;

/** Puts the parts of a window together. */
final class WindowLayout extends BorderPane {
    private final Desk desk;
    private final Dialogs dialogs;
    private final Highlighting highlighting;
    private final DocumentsModel documents;
    private final CommentsPanel comments;

    WindowLayout(
            Desk desk,
            DeskEvents events,
            Dialogs dialogs,
            Toasts toasts,
            Appearance appearance,
            Highlighting highlighting) {
        this.desk = desk;
        this.dialogs = dialogs;
        this.highlighting = highlighting;
        documents = new DocumentsModel(desk, events, dialogs);
        EditorModel editing = new EditorModel(desk, events, dialogs);
        MarkdownArea text = new MarkdownArea(highlighting);
        SectionCommands section = new SectionCommands(desk, dialogs, text::caretInContent, () -> showHistory(true));
        EditorPane editor =
                new EditorPane(editing, text, desk, events, dialogs, Command.button("section.menu", section::all));
        OutlineTree outline = new OutlineTree(new OutlineModel(desk, events), section);
        comments = new CommentsPanel(desk, events, text);
        ActivityPanel activity = new ActivityPanel(new ActivityModel(desk, events));
        SidePanels panels = new SidePanels(comments, activity);
        Header header = new Header(
                desk,
                events,
                appearance,
                List.of(
                        Controls.iconButton("header.comments", Feather.MESSAGE_SQUARE, () -> panels.toggle(comments)),
                        Controls.iconButton("header.activity", Feather.USERS, () -> panels.toggle(activity)),
                        Command.button("document.menu", this::documentCommands)));

        HBox page = new HBox(editor, panels);
        HBox.setHgrow(editor, Priority.ALWAYS);
        VBox.setVgrow(page, Priority.ALWAYS);
        Node sidebar = sidebar(outline);
        SplitPane work = new SplitPane(sidebar, new VBox(header, page));
        SplitPane.setResizableWithParent(sidebar, false);
        work.setDividerPositions(0);
        Welcome welcome = new Welcome(documents);
        events.watch(() -> desk.catalogue().isKnown()
                        && desk.catalogue().documents().isEmpty())
                .subscribe(empty -> {
                    welcome.setVisible(empty);
                    work.setVisible(!empty);
                    editor.focus();
                });
        StackPane.setAlignment(toasts, Pos.BOTTOM_RIGHT);
        setCenter(new StackPane(work, welcome, toasts));
        setBottom(new StatusBar(new StatusModel(desk, events)));

        events.watch(() -> desk.navigator().document().map(OpenDocument::id)).subscribe((before, now) -> {
            if (!(getScene().getFocusOwner() instanceof ListView<?>)) {
                editor.focus();
            }
        });
        handOverKeys(outline, editor);
        acceptDroppedFiles();
        List<Command> shortcuts = Map.<String, Runnable>of(
                        "S",
                        editing::save,
                        "Enter",
                        editing::done,
                        "E",
                        editing::edit,
                        "N",
                        documents::create,
                        "O",
                        documents::chooseAndImport,
                        "L",
                        outline::requestFocus,
                        "M",
                        () -> {
                            panels.show(comments);
                            comments.focus();
                        })
                .entrySet()
                .stream()
                .map(key -> new Command(
                        "", KeyCombination.keyCombination("Shortcut+" + key.getKey()), true, key.getValue()))
                .toList();
        addEventFilter(KeyEvent.KEY_PRESSED, key -> {
            if (key.isShortcutDown() || key.isAltDown() || key.getCode().isFunctionKey()) {
                Command.press(
                        key,
                        Stream.concat(Stream.of(shortcuts), section.anywhere().stream())
                                .toList());
            }
        });
    }

    String unsentComments() {
        return comments.unsent();
    }

    private Node sidebar(OutlineTree outline) {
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
        return sidebar;
    }

    private List<List<Command>> documentCommands() {
        return List.of(
                List.of(
                        new Command(
                                "document.edit_all",
                                true,
                                () -> desk.navigator()
                                        .editAsOne(desk.navigator().outline().ids())),
                        new Command("document.history", true, () -> showHistory(false)),
                        new Command("document.restore_section", true, documents::restoreSection)),
                List.of(
                        new Command("documents.export", true, documents::export),
                        new Command("document.rename", true, documents::rename),
                        new Command("document.delete", true, documents::delete)),
                List.of(
                        new Command("document.restore", true, documents::restoreDocument),
                        new Command("document.settings", true, () -> SettingsDialog.open(desk, dialogs))));
    }

    private void showHistory(boolean ofSection) {
        HistoryDialog.open(desk, dialogs, highlighting, ofSection);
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

    private void acceptDroppedFiles() {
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
}
