package org.pecia.ui.outline;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import java.util.stream.IntStream;
import javafx.animation.Animation;
import javafx.animation.KeyFrame;
import javafx.animation.Timeline;
import javafx.application.Platform;
import javafx.beans.property.DoubleProperty;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleDoubleProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.scene.control.TreeItem;
import javafx.scene.control.TreeView;
import javafx.scene.input.KeyEvent;
import javafx.scene.input.MouseEvent;
import org.jspecify.annotations.Nullable;
import org.pecia.ui.Command;
import org.pecia.ui.Texts;
import org.pecia.ui.outline.OutlineModel.Row;

/** Shows the model's rows. A changed badge or title touches one item; only a changed structure rebuilds the tree. */
public final class OutlineTree extends TreeView<Row> {
    private static final int ROW_HEIGHT = 30;

    private final OutlineModel model;
    private final Map<UUID, TreeItem<Row>> items = new HashMap<>();
    private List<Row> shown = List.of();
    private boolean updating;

    public OutlineTree(OutlineModel model, SectionCommands commands) {
        super(new TreeItem<>());
        this.model = model;
        setId("outline");
        setAccessibleText(Texts.get("outline"));
        setShowRoot(false);
        setFixedCellSize(ROW_HEIGHT);
        ObjectProperty<@Nullable UUID> dragged = new SimpleObjectProperty<>();
        setCellFactory(tree -> new OutlineCell(model, dragged));
        scrollWhileDragging(dragged);
        addEventFilter(
                KeyEvent.KEY_PRESSED,
                key -> Command.press(key, commands.all().stream().flatMap(List::stream)));
        setOnContextMenuRequested(event ->
                Command.menu(commands.all()).show(getScene().getWindow(), event.getScreenX(), event.getScreenY()));
        model.rows().subscribe(this::show);
        model.selected().subscribe(section -> reveal());
        model.read.subscribe((before, now) -> now.map(items::get).ifPresent(this::bringIntoView));
        getSelectionModel().selectedItemProperty().subscribe(item -> {
            if (!updating) {
                // The tree also moves its selection while it folds, and has settled only afterwards.
                Platform.runLater(this::follow);
            }
        });
    }

    /** Scrolls while a dragged section is held near the top or the bottom. */
    private void scrollWhileDragging(ObjectProperty<@Nullable UUID> dragged) {
        DoubleProperty speed = new SimpleDoubleProperty();
        Timeline scrolling = new Timeline(new KeyFrame(javafx.util.Duration.millis(30), tick -> {
            if (lookup(".virtual-flow") instanceof javafx.scene.control.skin.VirtualFlow<?> rows) {
                rows.scrollPixels(speed.get());
            }
        }));
        scrolling.setCycleCount(Animation.INDEFINITE);
        addEventFilter(MouseEvent.MOUSE_DRAGGED, drag -> {
            speed.set((Math.min(0, drag.getY() - ROW_HEIGHT / 2.0)
                            + Math.max(0, drag.getY() - getHeight() + ROW_HEIGHT / 2.0))
                    / 2);
            if (dragged.get() != null) {
                scrolling.play();
            }
        });
        addEventFilter(MouseEvent.MOUSE_RELEASED, release -> {
            scrolling.stop();
            // The drop is delivered after this event.
            Platform.runLater(() -> dragged.set(null));
        });
    }

    /** Folding away the section that is being edited selects its parent in the tree, but must not end the edit. */
    private void follow() {
        TreeItem<Row> item = getSelectionModel().getSelectedItem();
        if (item == null || item.getValue() == null) {
            return;
        }
        for (TreeItem<Row> at = current(); at != null; at = at.getParent()) {
            if (at.equals(item) && !item.isExpanded()) {
                return;
            }
        }
        model.select(item.getValue().id());
    }

    private void show(List<Row> rows) {
        boolean sameStructure = rows.size() == shown.size()
                && IntStream.range(0, rows.size())
                        .allMatch(i -> rows.get(i).id().equals(shown.get(i).id())
                                && Objects.equals(
                                        rows.get(i).parent(), shown.get(i).parent()));
        shown = rows;
        if (sameStructure) {
            rows.stream()
                    .filter(row -> !row.equals(item(row.id()).getValue()))
                    .forEach(row -> item(row.id()).setValue(row));
            return;
        }
        updating = true;
        getSelectionModel().clearSelection();
        items.clear();
        List<TreeItem<Row>> top = new ArrayList<>();
        for (Row row : rows) {
            TreeItem<Row> item = new TreeItem<>(row);
            item.setExpanded(!row.collapsed());
            item.expandedProperty().subscribe((before, expanded) -> model.setCollapsed(row.id(), !expanded));
            items.put(row.id(), item);
            (row.parent() == null ? top : item(row.parent()).getChildren()).add(item);
        }
        getRoot().getChildren().setAll(top);
        TreeItem<Row> current = current();
        if (current != null && getRow(current) >= 0) {
            getSelectionModel().select(current);
        }
        updating = false;
    }

    private void reveal() {
        TreeItem<Row> current = current();
        if (current != null && !current.equals(getSelectionModel().getSelectedItem())) {
            updating = true;
            getSelectionModel().select(current);
            scrollTo(Math.max(0, getRow(current) - (int) (getHeight() / ROW_HEIGHT / 2)));
            updating = false;
        }
    }

    private void bringIntoView(TreeItem<Row> item) {
        if (item.getParent().isExpanded()
                && lookup(".virtual-flow") instanceof javafx.scene.control.skin.VirtualFlow<?> rows
                && rows.getFirstVisibleCell() != null) {
            int row = getRow(item);
            if (row >= 0
                    && (row < rows.getFirstVisibleCell().getIndex()
                            || row >= rows.getLastVisibleCell().getIndex())) {
                scrollTo(Math.max(0, row - (int) (getHeight() / ROW_HEIGHT / 2)));
            }
        }
    }

    private @Nullable TreeItem<Row> current() {
        return model.selected().getValue().map(items::get).orElse(null);
    }

    private TreeItem<Row> item(UUID section) {
        return requireNonNull(items.get(section));
    }
}
