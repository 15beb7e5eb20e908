package org.pecia.ui.window;

import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javafx.application.Platform;
import javafx.beans.binding.Bindings;
import javafx.geometry.Pos;
import javafx.scene.Node;
import javafx.scene.Parent;
import javafx.scene.control.SplitPane;
import javafx.scene.input.DragEvent;
import javafx.scene.input.Dragboard;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import javafx.scene.input.TransferMode;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.Region;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.feather.Feather;
import org.pecia.editing.Tasks;
import org.pecia.editing.event.Changed;
import org.pecia.editing.open.OpenDocument;
import org.pecia.editing.workspace.OpenWorkspace;
import org.pecia.ui.Controls;
import org.pecia.ui.Texts;
import org.pecia.ui.Tone;
import org.pecia.ui.dialog.Toasts;
import org.pecia.ui.documents.DocumentList;
import org.pecia.ui.documents.DocumentTree;
import org.pecia.ui.documents.Welcome;
import org.pecia.ui.editor.Pasting;
import org.pecia.ui.status.StatusBar;
import org.pecia.ui.status.StatusModel;
import org.pecia.ui.sync.SyncButton;

/** Places the parts of a window, and passes keys and drops to them. */
final class WindowLayout extends BorderPane {
    private final Parts parts;
    private final Region sidebar;
    private final Node header;
    private final Node status;
    private final Toasts toasts;
    private final SplitPane work;

    WindowLayout(Parts parts, Toasts toasts) {
        this.parts = parts;
        this.toasts = toasts;
        OpenWorkspace workspace = parts.workspace;
        Menus menus = new Menus(parts, this::focusNextPane);
        header = new Header(
                workspace,
                parts.events,
                List.of(
                        Controls.iconButton("header.find", Feather.SEARCH, () -> {
                            parts.panels.toggle(parts.find);
                            parts.find.begin(null, "", false);
                        }),
                        Controls.iconButton("header.links", Feather.LINK_2, () -> parts.panels.toggle(parts.links)),
                        Controls.iconButton(
                                "header.comments", Feather.MESSAGE_SQUARE, () -> parts.panels.toggle(parts.comments)),
                        parts.inbox.button(() -> parts.panels.toggle(parts.inbox)),
                        Controls.iconButton(
                                "header.activity", Feather.USERS, () -> parts.panels.toggle(parts.activity))));
        HBox page = new HBox(parts.editor, parts.panels);
        HBox.setHgrow(parts.editor, Priority.ALWAYS);
        VBox.setVgrow(page, Priority.ALWAYS);
        VBox.setVgrow(parts.outline, Priority.ALWAYS);
        sidebar = new VBox(new DocumentList(parts.documents, parts.importing, parts.folders), parts.outline);
        sidebar.setId("sidebar");
        work = new SplitPane(sidebar, new VBox(header, page));
        SplitPane.setResizableWithParent(sidebar, false);
        work.setDividerPositions(0);
        StackPane centre = new StackPane(work, toasts);
        parts.events
                .watch(
                        () -> workspace.catalogue().isKnown()
                                && workspace.catalogue().documents().isEmpty()
                                && workspace.document().isEmpty(),
                        Changed.CATALOGUE)
                .subscribe(empty -> {
                    centre.getChildren().removeIf(Welcome.class::isInstance);
                    if (empty) {
                        centre.getChildren()
                                .add(1, new Welcome(parts.documents, parts.importing, parts.dialogs::connect));
                    }
                    work.setVisible(!empty);
                    parts.editor.focus();
                });
        StackPane.setAlignment(toasts, Pos.BOTTOM_RIGHT);
        // Over the text only, so that they cover no button.
        toasts.translateYProperty().bind(Bindings.negate(parts.editor.bannersHeight()));
        toasts.translateXProperty()
                .bind(Bindings.when(parts.panels.visibleProperty())
                        .then(parts.panels.widthProperty().negate())
                        .otherwise(0));
        status = new StatusBar(
                new StatusModel(workspace, parts.events, new Tasks(parts.counting, Platform::runLater)),
                new SyncButton(workspace.syncing(), parts.events, () -> parts.panels.toggle(parts.sync)));

        setCenter(centre);
        // After the centre, whose bounds reach over it with the grip of the divider.
        setTop(menus.bar());
        setBottom(status);
        parts.events.watch(() -> workspace.document().map(OpenDocument::id)).subscribe((before, now) -> {
            if (!(getScene().getFocusOwner() instanceof DocumentTree)
                    && !isIn(getScene().getFocusOwner(), parts.panels)) {
                parts.editor.focus();
            }
        });
        parts.view.focus.subscribe((before, on) -> showOnlyText(on));
        addEventFilter(KeyEvent.KEY_PRESSED, key -> {
            if (getScene().getFocusOwner() instanceof DocumentTree tree) {
                tree.press(key);
            }
            if (!key.isConsumed()) {
                menus.press(key);
            }
        });
        addEventFilter(KeyEvent.KEY_PRESSED, this::escape);
        handOverKeys();
        acceptDrops();
    }

    double sidebarWidth() {
        return sidebar.getWidth();
    }

    void setSidebarWidth(double width) {
        work.setDividerPositions(Math.min(0.5, width / Math.max(1, work.getWidth())));
    }

    private void showOnlyText(boolean on) {
        Controls.show(header, !on);
        if (on) {
            work.getItems().remove(sidebar);
            parts.panels.show(null);
            parts.dialogs.tell(Tone.QUIET, Texts.get("view.focus.hint"));
        } else {
            double width = sidebar.getWidth();
            work.getItems().add(0, sidebar);
            // The divider can be placed only after a layout has made it.
            applyCss();
            layout();
            setSidebarWidth(width);
        }
        parts.editor.focus();
    }

    /** Escape closes a panel, or else ends the focus mode. The outline's filter has its own use for it. */
    private void escape(KeyEvent key) {
        if (key.getCode() == KeyCode.ESCAPE
                && !isIn(getScene().getFocusOwner(), sidebar)
                && !parts.formatting.links().isVisible()
                && lookupAll(".choice-list").stream().noneMatch(Node::isVisible)) {
            if (parts.panels.shown().isPresent()) {
                parts.panels.show(null);
                parts.editor.focus();
            } else {
                parts.view.focus.set(false);
            }
        }
    }

    /** Tab is taken in a text, so this is the way out of one. */
    private void focusNextPane() {
        List<Node> stops = Stream.concat(
                        Stream.of(parts.outline.tree(), header),
                        Stream.concat(
                                parts.editor.lookupAll(".banner").stream(),
                                Stream.of(
                                        parts.text.getParent().getParent(),
                                        lookup("#margin"),
                                        parts.preview,
                                        parts.panels,
                                        toasts,
                                        status,
                                        sidebar.lookup("#documents"))))
                .filter(pane -> firstControl(pane).isPresent())
                .toList();
        Node owner = getScene().getFocusOwner();
        int here = IntStream.range(0, stops.size())
                .filter(i -> isIn(owner, stops.get(i)))
                .findFirst()
                .orElse(-1);
        if (!stops.isEmpty()) {
            firstControl(stops.get((here + 1) % stops.size())).ifPresent(Node::requestFocus);
        }
    }

    private static boolean isIn(@Nullable Node node, Node pane) {
        return node != null && (node.equals(pane) || isIn(node.getParent(), pane));
    }

    private static Optional<Node> firstControl(Node node) {
        boolean shown = node.getScene() != null
                && Stream.iterate(node, Objects::nonNull, Node::getParent).allMatch(Node::isVisible);
        return !shown || node.isDisabled()
                ? Optional.empty()
                : node.isFocusTraversable()
                        ? Optional.of(node)
                        : node instanceof Parent parent
                                ? parent.getChildrenUnmodifiable().stream()
                                        .flatMap(child -> firstControl(child).stream())
                                        .findFirst()
                                : Optional.empty();
    }

    /** Enter in the outline moves to the text, and typing there is typing in the text. */
    private void handOverKeys() {
        parts.outline.tree().setOnKeyTyped(key -> {
            String typed = key.getCharacter();
            if (typed.equals("\r") || typed.equals("\n")) {
                parts.editor.focus();
            } else if (!typed.isBlank() && !Character.isISOControl(typed.charAt(0)) && !key.isShortcutDown()) {
                parts.text.type(key);
            }
        });
    }

    /** Images go into the text, and all other files and folders are imported. */
    private void acceptDrops() {
        addEventFilter(DragEvent.DRAG_OVER, drag -> {
            if (drag.getDragboard().hasFiles() || drag.getDragboard().hasImage()) {
                drag.acceptTransferModes(TransferMode.COPY);
                drag.consume();
            }
        });
        addEventFilter(DragEvent.DRAG_DROPPED, drop -> {
            Dragboard board = drop.getDragboard();
            List<Path> files = board.hasFiles()
                    ? board.getFiles().stream().map(File::toPath).toList()
                    : List.of();
            if (files.isEmpty() ? board.hasImage() : files.stream().allMatch(Pasting::isImage)) {
                parts.editor.focus();
                parts.pasting.take(board);
            } else {
                parts.importing.take(
                        files.stream().filter(file -> !Pasting.isImage(file)).toList());
            }
            drop.setDropCompleted(true);
            drop.consume();
        });
    }
}
