package org.pecia.ui.drawing;

import java.util.ArrayList;
import java.util.List;
import javafx.beans.value.ObservableValue;
import javafx.geometry.Insets;
import javafx.scene.Group;
import javafx.scene.Node;
import javafx.scene.control.IndexRange;
import javafx.scene.shape.Path;
import javafx.scene.shape.PathElement;
import javafx.scene.text.Text;
import javafx.scene.text.TextAlignment;
import javafx.scene.text.TextFlow;
import org.fxmisc.richtext.TextExt;
import org.pecia.editing.markdown.Shape;
import org.pecia.ui.Controls;

/** One cell of a {@link GridRow}. It draws what RichTextFX draws only for a paragraph's own runs. */
final class GridCell extends TextFlow {
    private final int start;
    private final Group behind = new Group();
    private final Path caret = Controls.styled(new Path(), "caret");
    private int length;
    private IndexRange selected = new IndexRange(0, 0);
    private int caretAt = -1;

    /** {@code start} is its offset in the row. */
    GridCell(int start) {
        this.start = start;
        getStyleClass().add("grid-cell");
        behind.setManaged(false);
        caret.setManaged(false);
        getChildren().addAll(behind, caret);
    }

    static int lengthOf(Node run) {
        return run instanceof Text text ? text.getText().length() : 1;
    }

    int start() {
        return start;
    }

    int end() {
        return start + length;
    }

    void add(Node run) {
        length += lengthOf(run);
        getChildren().add(getChildren().size() - 1, run);
    }

    void dress(Shape.Alignment alignment, double width, double em, double padding) {
        double side = Math.min(Math.rint(padding), Math.floor(width / 8));
        setPadding(new Insets(Math.rint(0.4 * em), side, Math.rint(0.4 * em), side));
        setLineSpacing(0.2 * em);
        setTextAlignment(
                alignment == Shape.Alignment.CENTER
                        ? TextAlignment.CENTER
                        : alignment == Shape.Alignment.RIGHT ? TextAlignment.RIGHT : TextAlignment.LEFT);
        // An empty cell is as high as a line.
        getChildren().add(Controls.styled(new Text("\u200B"), "text"));
        for (Node run : getChildren()) {
            if (run instanceof PictureView picture) {
                picture.fit(width - 2 * side - 2, em);
            } else if (run instanceof FormulaView formula) {
                formula.fit(width - 2 * side - 2, 0.92 * em, false);
            }
        }
    }

    /** Offsets are those of the row. The caret blinks with the area's own. */
    void show(IndexRange selection, int caretInRow, ObservableValue<Boolean> blinking) {
        IndexRange range = new IndexRange(
                Math.max(0, Math.min(length, selection.getStart() - start)),
                Math.max(0, Math.min(length, selection.getEnd() - start)));
        int at = caretInRow >= start && caretInRow <= end() ? caretInRow - start : -1;
        if (!range.equals(selected) || at != caretAt) {
            selected = range;
            caretAt = at;
            if (at < 0) {
                caret.visibleProperty().unbind();
            } else {
                caret.visibleProperty().bind(blinking);
            }
            decorate();
        }
    }

    @Override
    protected void layoutChildren() {
        super.layoutChildren();
        decorate();
    }

    private void decorate() {
        List<Node> shapes = new ArrayList<>();
        int at = 0;
        for (Node run : getManagedChildren()) {
            int end = at + lengthOf(run);
            if (run instanceof TextExt text && text.getBackgroundColor() != null) {
                shapes.add(filled(rangeShape(at, end), text.getBackgroundColor()));
            }
            if (run instanceof TextExt text && text.getUnderlineColor() != null) {
                shapes.add(filled(underlineShape(at, end), text.getUnderlineColor()));
            }
            at = end;
        }
        if (selected.getLength() > 0) {
            Path selection = Controls.styled(new Path(rangeShape(selected.getStart(), selected.getEnd())), "selection");
            selection.setStrokeWidth(0);
            shapes.add(selection);
        }
        behind.getChildren().setAll(shapes);
        caret.getElements().setAll(caretAt < 0 ? new PathElement[0] : caretShape(caretAt, true));
        for (Node node : List.of(behind, caret)) {
            node.setLayoutX(snappedLeftInset());
            node.setLayoutY(snappedTopInset());
        }
    }

    private static Path filled(PathElement[] outline, javafx.scene.paint.Paint paint) {
        Path path = new Path(outline);
        path.setFill(paint);
        path.setStrokeWidth(0);
        return path;
    }
}
