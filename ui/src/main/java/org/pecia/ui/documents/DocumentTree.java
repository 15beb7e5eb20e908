package org.pecia.ui.documents;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javafx.application.Platform;
import javafx.css.PseudoClass;
import javafx.scene.control.TreeCell;
import javafx.scene.control.TreeItem;
import javafx.scene.control.TreeView;
import javafx.scene.input.KeyEvent;
import javafx.scene.input.MouseButton;
import javafx.scene.input.MouseEvent;
import javafx.scene.input.ScrollEvent;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.feather.Feather;
import org.kordamp.ikonli.javafx.FontIcon;
import org.pecia.ui.Command;
import org.pecia.ui.Texts;
import org.pecia.ui.documents.DocumentsModel.Row;

/** The folders and documents. Choosing a document opens it, and dragging a row onto a folder moves it there. */
public final class DocumentTree extends TreeView<Row> {
    static final int ROW_HEIGHT = 28;
    private static final PseudoClass DROP = PseudoClass.getPseudoClass("drop");

    private final DocumentsModel model;
    private final Function<Row, List<List<Command>>> commands;
    private final Set<String> expanded = new HashSet<>();
    private final Map<UUID, TreeItem<Row>> items = new HashMap<>();
    private @Nullable Row dragged;
    private boolean updating;

    /** A press may start a drag or a menu, so only the click opens. */
    private boolean isPressed;

    /** Until the writer looks through the tree, it keeps the open document in view. */
    private boolean isBrowsed;

    DocumentTree(DocumentsModel model, Function<Row, List<List<Command>>> commands) {
        super(new TreeItem<>());
        this.model = model;
        this.commands = commands;
        setId("documents");
        setAccessibleText(Texts.get("documents"));
        setShowRoot(false);
        setFixedCellSize(ROW_HEIGHT);
        setCellFactory(tree -> new RowCell());
        model.rows.subscribe(this::show);
        model.open.subscribe(document -> reveal());
        getSelectionModel().selectedItemProperty().subscribe(item -> {
            if (!updating) {
                // The tree also moves its selection while it folds, and has settled only afterwards.
                Platform.runLater(() ->
                        selected().map(Row::document).filter(any -> !isPressed).ifPresent(model::open));
            }
        });
        addEventFilter(MouseEvent.MOUSE_PRESSED, press -> {
            isPressed = true;
            isBrowsed = true;
        });
        addEventFilter(ScrollEvent.SCROLL, wheel -> isBrowsed = true);
        focusedProperty().subscribe((before, now) -> {
            if (!now) {
                select();
            }
        });

        addEventFilter(
                MouseEvent.MOUSE_RELEASED,
                release -> Platform.runLater(() -> {
                    dragged = null;
                    isPressed = false;
                }));
        setOnContextMenuRequested(event -> selected()
                .ifPresent(row -> Command.menu(commands.apply(row))
                        .show(getScene().getWindow(), event.getScreenX(), event.getScreenY())));
    }

    /** Runs the selected row's command for a key, which the window's menus may have another use for. */
    public void press(KeyEvent key) {
        isBrowsed = true;
        isPressed = false;
        selected()
                .ifPresent(
                        row -> Command.press(key, commands.apply(row).stream().flatMap(List::stream)));
    }

    private Optional<Row> selected() {
        return Optional.ofNullable(getSelectionModel().getSelectedItem()).map(TreeItem::getValue);
    }

    private void show(List<Row> rows) {
        Optional<String> browsed = selected().map(Row::path);
        quietly(() -> {
            getSelectionModel().clearSelection();
            items.clear();
            getRoot().getChildren().setAll(items(rows));
        });
        if (!isBrowsed) {
            reveal();
        } else if (isFocused()) {
            IntStream.range(0, getExpandedItemCount())
                    .filter(row -> browsed.equals(
                            Optional.of(getTreeItem(row).getValue().path())))
                    .findFirst()
                    .ifPresent(row -> quietly(() -> getSelectionModel().select(row)));
        } else {
            select();
        }
    }

    private void quietly(Runnable change) {
        updating = true;
        change.run();
        updating = false;
    }

    private List<TreeItem<Row>> items(List<Row> rows) {
        return rows.stream()
                .map(row -> {
                    TreeItem<Row> item = new TreeItem<>(row);
                    if (row.document() != null) {
                        items.put(row.document(), item);
                    } else {
                        item.getChildren().setAll(items(row.children()));
                        item.setExpanded(expanded.contains(row.path()));
                        item.expandedProperty().subscribe((before, now) -> {
                            if (now) {
                                expanded.add(row.path());
                            } else {
                                expanded.remove(row.path());
                            }
                        });
                    }
                    return item;
                })
                .toList();
    }

    /** Selects the open document, unless its folder is closed. */
    private void select() {
        quietly(() -> model.open
                .getValue()
                .map(items::get)
                .filter(item -> getRow(item) >= 0)
                .ifPresentOrElse(getSelectionModel()::select, getSelectionModel()::clearSelection));
    }

    private void reveal() {
        model.open
                .getValue()
                .map(items::get)
                .filter(item -> !item.equals(getSelectionModel().getSelectedItem()))
                .ifPresent(item -> {
                    isBrowsed = false;
                    quietly(() -> Stream.iterate(item.getParent(), Objects::nonNull, TreeItem::getParent)
                            .forEach(above -> above.setExpanded(true)));
                    select();
                    scrollTo(Math.max(0, getRow(item) - 3));
                });
    }

    private final class RowCell extends TreeCell<Row> {
        private final FontIcon icon = new FontIcon();

        RowCell() {
            setPrefWidth(0);
            setOnMouseClicked(click -> {
                Row row = getItem();
                if (row != null && click.getButton() == MouseButton.PRIMARY && click.isStillSincePress()) {
                    if (row.document() != null) {
                        model.open(row.document());
                    } else if (click.getClickCount() == 1
                            && !getDisclosureNode().getBoundsInParent().contains(click.getX(), click.getY())) {
                        getTreeItem().setExpanded(!getTreeItem().isExpanded());
                    }
                }
            });
            setOnDragDetected(drag -> {
                dragged = getItem();
                startFullDrag();
            });
            setOnMouseDragEntered(drag -> pseudoClassStateChanged(DROP, target().isPresent()));
            setOnMouseDragExited(drag -> pseudoClassStateChanged(DROP, false));
            setOnMouseDragReleased(drop -> target().ifPresent(folder -> model.move(requireNonNull(dragged), folder)));
        }

        /** The folder that the dragged row would move to. Below the last row, that is the top. */
        private Optional<String> target() {
            Row row = dragged;
            return Optional.of(getItem() == null ? "" : getItem().folder())
                    .filter(folder -> row != null && model.canMove(row, folder));
        }

        @Override
        protected void updateItem(@Nullable Row row, boolean empty) {
            super.updateItem(row, empty);
            setText(row == null ? null : row.name());
            setGraphic(row == null ? null : icon);
            if (row != null) {
                icon.setIconCode(
                        row.inConflict()
                                ? Feather.ALERT_TRIANGLE
                                : row.document() == null ? Feather.FOLDER : Feather.FILE_TEXT);
                pseudoClassStateChanged(PseudoClass.getPseudoClass("conflict"), row.inConflict());
                setAccessibleText(row.name() + (row.inConflict() ? ". " + Texts.get("sync.marked") : ""));
            }
        }
    }
}
