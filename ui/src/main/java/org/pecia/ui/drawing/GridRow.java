package org.pecia.ui.drawing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import javafx.scene.Node;
import javafx.scene.layout.Region;
import org.pecia.editing.markdown.Shape;
import org.pecia.editing.page.Look;

/** A table's row, drawn as cells. The area keeps the focus and the text, so the row only shows its caret and selection. */
final class GridRow extends Region {
    private final List<GridCell> cells = new ArrayList<>();
    private final double[] edges;

    /** {@code runs} are those of the row's source, with its bars. */
    GridRow(List<Node> runs, List<Shape.Column> columns, double width, double em) {
        getStyleClass().add("grid-row");
        GridCell cell = new GridCell(0);
        cells.add(cell);
        for (Node run : runs) {
            if (((Look) run.getUserData()).role() == Look.Role.BORDER) {
                for (int bar = GridCell.lengthOf(run); bar > 0; bar--) {
                    cell = new GridCell(cell.end() + 1);
                    cells.add(cell);
                }
            } else {
                cell.add(run);
            }
        }
        int written = cells.size();
        while (cells.size() < columns.size()) {
            cells.add(new GridCell(Integer.MAX_VALUE));
        }
        double[] weights = IntStream.range(0, cells.size())
                .mapToDouble(i -> i < columns.size() ? columns.get(i).weight() + 3 : 8)
                .toArray();
        double total = Arrays.stream(weights).sum();
        edges = new double[cells.size() + 1];
        for (int i = 0; i < cells.size(); i++) {
            edges[i + 1] = Math.floor(width * Arrays.stream(weights, 0, i + 1).sum() / total);
            cells.get(i)
                    .dress(
                            i < columns.size() ? columns.get(i).alignment() : Shape.Alignment.NONE,
                            edges[i + 1] - edges[i],
                            em);
        }
        getChildren().addAll(cells);
        cells.subList(written, cells.size()).clear();
    }

    /** Those that the source has. A short row is filled up with others. */
    List<GridCell> cells() {
        return cells;
    }

    @Override
    public double getBaselineOffset() {
        return computePrefHeight(-1);
    }

    @Override
    protected double computePrefWidth(double height) {
        return edges[edges.length - 1];
    }

    @Override
    protected double computePrefHeight(double width) {
        return Math.ceil(IntStream.range(0, getChildren().size())
                .mapToDouble(i -> getChildren().get(i).prefHeight(edges[i + 1] - edges[i]))
                .max()
                .orElse(0));
    }

    /** Neighbours share a line. */
    @Override
    protected void layoutChildren() {
        for (int i = 0; i < getChildren().size(); i++) {
            getChildren().get(i).resizeRelocate(edges[i], 0, edges[i + 1] - edges[i] + 1, getHeight() + 1);
        }
    }
}
