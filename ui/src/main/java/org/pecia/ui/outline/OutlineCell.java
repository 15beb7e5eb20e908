package org.pecia.ui.outline;

import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javafx.beans.binding.Bindings;
import javafx.beans.binding.BooleanBinding;
import javafx.beans.property.ObjectProperty;
import javafx.css.PseudoClass;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.control.TreeCell;
import javafx.scene.input.MouseEvent;
import javafx.scene.layout.HBox;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.Ikon;
import org.kordamp.ikonli.feather.Feather;
import org.kordamp.ikonli.javafx.FontIcon;
import org.pecia.ui.Badge;
import org.pecia.ui.Controls;
import org.pecia.ui.Texts;
import org.pecia.ui.outline.OutlineModel.Row;

/** One row of the outline: its number, title and marks. It can be dragged onto the upper or lower half of another. */
final class OutlineCell extends TreeCell<Row> {
    private static final int MOST_BADGES = 3;
    private static final PseudoClass READ = PseudoClass.getPseudoClass("read");
    private static final PseudoClass DROP_BEFORE = PseudoClass.getPseudoClass("drop-before");
    private static final PseudoClass DROP_AFTER = PseudoClass.getPseudoClass("drop-after");

    private final BooleanBinding isRead;
    private final Label number = Controls.label("", "number");
    private final Label title = Controls.label("", "name");
    private final HBox marks = Controls.styled(new HBox(), "badges");
    private final HBox line = Controls.styled(new HBox(number, title, Controls.spacer(), marks), "outline-row");

    /** {@code dragged} is shared by all cells, as scrolling gives a cell another row in the middle of a drag. */
    OutlineCell(OutlineModel model, ObjectProperty<@Nullable UUID> dragged) {
        setPrefWidth(0);
        isRead = Bindings.createBooleanBinding(
                () -> getItem() != null
                        && model.read.getValue().equals(Optional.of(getItem().id())),
                itemProperty(),
                model.read);
        isRead.subscribe(read -> pseudoClassStateChanged(READ, read));
        number.setMinWidth(USE_PREF_SIZE);
        marks.setMinWidth(USE_PREF_SIZE);
        // A click on a folded parent means that section, even where the tree has it selected already.
        line.setOnMousePressed(event -> model.select(getItem().id()));
        setOnDragDetected(event -> {
            if (!isEmpty()) {
                dragged.set(getItem().id());
                startFullDrag();
            }
        });
        setOnMouseDragOver(event -> showDrop(
                dragged.get() != null
                        && !isEmpty()
                        && model.canMove(dragged.get(), getItem().id()),
                isLowerHalf(event)));
        setOnMouseDragExited(event -> showDrop(false, false));
        setOnMouseDragReleased(event -> {
            // The line below an open parent is the line above its first subsection.
            boolean into = isLowerHalf(event)
                    && !isEmpty()
                    && !getTreeItem().isLeaf()
                    && getTreeItem().isExpanded();
            UUID target = isEmpty()
                    ? null
                    : (into ? getTreeItem().getChildren().get(0) : getTreeItem())
                            .getValue()
                            .id();
            UUID section = dragged.get();
            if (section != null && target != null && model.canMove(section, target)) {
                model.move(section, target, isLowerHalf(event) && !into);
            }
        });
    }

    @Override
    protected void updateItem(@Nullable Row row, boolean empty) {
        super.updateItem(row, empty);
        setGraphic(row == null ? null : line);
        if (row != null) {
            number.setText(row.number());
            title.setText(row.title());
            marks.getChildren().clear();
            mark(row.unread(), "unread", "", null);
            mark(row.hasDraft(), "draft", Texts.get("outline.draft.mark"), null);
            mark(row.talk() > 0, "talk", String.valueOf(row.talk()), Feather.MESSAGE_SQUARE);
            mark(row.waiting() > 0, "waiting", String.valueOf(row.waiting()), Feather.CLOCK);
            marks.getChildren().addAll(Badge.drawAll(row.badges(), MOST_BADGES));
            setAccessibleText(Stream.concat(
                            Stream.of(row.number() + " " + row.title()),
                            marks.getChildren().stream()
                                    .map(Node::getAccessibleText)
                                    .filter(Objects::nonNull))
                    .collect(Collectors.joining(". ")));
        }
    }

    /** A cell gives its graphic no more than it asks for, and the badges belong at the far end. */
    @Override
    protected void layoutChildren() {
        super.layoutChildren();
        if (getGraphic() != null) {
            line.resize(Math.max(0, getWidth() - line.getLayoutX() - snappedRightInset()), line.getHeight());
        }
    }

    private void mark(boolean shown, String kind, String text, @Nullable Ikon icon) {
        if (shown) {
            Label mark = Controls.label(text, "mark-" + kind);
            mark.setGraphic(icon == null ? null : new FontIcon(icon));
            mark.setAccessibleText(Texts.get("outline." + kind, text));
            Controls.hint(mark, mark.getAccessibleText());
            marks.getChildren().add(mark);
        }
    }

    private boolean isLowerHalf(MouseEvent event) {
        return event.getY() > getHeight() / 2;
    }

    private void showDrop(boolean possible, boolean after) {
        pseudoClassStateChanged(DROP_BEFORE, possible && !after);
        pseudoClassStateChanged(DROP_AFTER, possible && after);
    }
}
