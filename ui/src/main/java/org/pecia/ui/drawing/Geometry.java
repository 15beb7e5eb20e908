package org.pecia.ui.drawing;

import java.util.List;
import java.util.OptionalInt;
import javafx.beans.value.ObservableValue;
import javafx.geometry.BoundingBox;
import javafx.geometry.Bounds;
import javafx.geometry.Insets;
import javafx.geometry.NodeOrientation;
import javafx.geometry.Point2D;
import javafx.scene.Node;
import javafx.scene.Parent;
import javafx.scene.control.IndexRange;
import javafx.scene.shape.LineTo;
import javafx.scene.shape.MoveTo;
import javafx.scene.shape.PathElement;
import javafx.scene.text.HitInfo;
import javafx.scene.text.TextFlow;
import org.pecia.editing.markdown.Shape;

/** Where the characters of one block are. Offsets count from its start, and pixels from its upper left corner. */
public final class Geometry {
    /** The block's own flow, or a cell's. */
    private record Part(TextFlow flow, int start, int end) {}

    private final Node box;
    private final int length;
    private final boolean drawn;
    private final List<Part> parts;
    private final List<GridCell> cells;

    /** {@code box} is the node that the area has for the block. */
    public Geometry(Parent box, BlockLook look, int length) {
        this.box = box;
        this.length = length;
        drawn = look.shape().type() != Shape.Type.UNPARSED && look.shape().type() != Shape.Type.FOLDED;
        box.layout();
        TextFlow flow = (TextFlow) box.getChildrenUnmodifiable().stream()
                .filter(TextFlow.class::isInstance)
                .findFirst()
                .orElseThrow();
        cells = flow.getChildren().stream()
                .filter(GridRow.class::isInstance)
                .flatMap(row -> ((GridRow) row).cells().stream())
                .toList();
        parts = cells.isEmpty()
                ? List.of(new Part(flow, 0, length))
                : cells.stream()
                        .map(cell -> new Part(cell, cell.start(), cell.end()))
                        .toList();
    }

    public Bounds caret(int offset) {
        if (!drawn) {
            return new BoundingBox(0, box.getLayoutBounds().getHeight() * offset / Math.max(1, length), 0, 0);
        }
        Part part = partAt(offset);
        return box.sceneToLocal(part.flow()
                .localToScene(caret(part.flow(), Math.min(offset, part.end()) - part.start())));
    }

    /** The offset that is nearest to a point. */
    public int hit(double x, double y) {
        if (!drawn) {
            return (int) (length
                    * Math.max(
                            0, Math.min(1, y / Math.max(1, box.getLayoutBounds().getHeight()))));
        }
        return hit(
                parts.stream()
                        .filter(part -> x < inBox(part).getMaxX())
                        .findFirst()
                        .orElse(parts.get(parts.size() - 1)),
                x,
                y);
    }

    /** The offset in the line below (1) or above (-1) that is nearest to x, if the block or the cell has such a line. */
    public OptionalInt step(int offset, double x, int direction) {
        Part part = partAt(offset);
        Bounds from = caret(offset);
        Bounds edge = caret(direction > 0 ? part.end() : part.start());
        double reach = part.flow().getLineSpacing() + 3;
        return !drawn || Math.abs(edge.getMinY() - from.getMinY()) < 1
                ? OptionalInt.empty()
                : OptionalInt.of(hit(part, x, direction > 0 ? from.getMaxY() + reach : from.getMinY() - reach));
    }

    /** Where the line of an offset ends (1) or starts (-1). */
    public int lineEdge(int offset, int direction) {
        Part part = partAt(offset);
        double y = caret(offset).getMinY();
        int near = offset;
        int far = direction > 0 ? part.end() : part.start();
        while (near != far) {
            int middle = (near + far + Math.max(0, direction)) / 2;
            if (Math.abs(caret(middle).getMinY() - y) < 1) {
                near = middle;
            } else {
                far = middle - direction;
            }
        }
        return near;
    }

    /** Has the cells of a table's row show the area's caret and selection. */
    public void show(IndexRange selection, int caret, ObservableValue<Boolean> blinking) {
        cells.forEach(cell -> cell.show(selection, caret, blinking));
    }

    /** In the flow's own pixels. Where the direction of the text changes, the caret has two halves. */
    static Bounds caret(TextFlow flow, int offset) {
        PathElement[] shape = flow.caretShape(offset, true);
        Insets insets = flow.getInsets();
        return shape.length >= 2 && shape[0] instanceof MoveTo top && shape[shape.length - 1] instanceof LineTo bottom
                ? new BoundingBox(
                        isTurned(flow)
                                ? flow.getWidth() - insets.getRight() - top.getX()
                                : insets.getLeft() + top.getX(),
                        insets.getTop() + top.getY(),
                        0,
                        bottom.getY() - top.getY())
                : new BoundingBox(insets.getLeft(), insets.getTop(), 0, 0);
    }

    private int hit(Part part, double x, double y) {
        TextFlow flow = part.flow();
        int last = part.end() - part.start();
        Point2D point = flow.sceneToLocal(box.localToScene(x, y));
        double inText = Math.max(
                flow.getInsets().getTop() + 1,
                Math.min(point.getY(), caret(flow, last).getMaxY() - 1));
        HitInfo hit = flow.hitTest(new Point2D(
                isTurned(flow)
                        ? flow.getWidth() - flow.getInsets().getRight() - point.getX()
                        : point.getX() - flow.getInsets().getLeft(),
                inText - flow.getInsets().getTop()));
        int offset = Math.max(0, Math.min(last, hit.getCharIndex() + (hit.isLeading() ? 0 : 1)));
        // The end of a wrapped line is also the start of the next.
        return part.start()
                + (offset > 0 && caret(flow, offset).getMinY() > inText + flow.getLineSpacing() / 2
                        ? offset - 1
                        : offset);
    }

    private static boolean isTurned(TextFlow flow) {
        return flow.getNodeOrientation() == NodeOrientation.RIGHT_TO_LEFT;
    }

    private Part partAt(int offset) {
        return parts.stream().filter(part -> offset <= part.end()).findFirst().orElse(parts.get(parts.size() - 1));
    }

    private Bounds inBox(Part part) {
        return box.sceneToLocal(part.flow().localToScene(part.flow().getLayoutBounds()));
    }
}
