package org.pecia.ui.drawing;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import javafx.scene.Node;
import javafx.scene.layout.Region;
import org.pecia.editing.markdown.Shape;
import org.pecia.editing.page.ColumnWidths;
import org.pecia.editing.page.Look;

/** A table's row, drawn as cells. The area keeps the focus and the text, so the row only shows its caret and selection. */
final class GridRow extends Region {
    private final List<GridCell> cells = new ArrayList<>();
    private final double[] edges;
    private final double width;

    /** {@code runs} are those of the row's source, with its bars. {@code spare} is how far it may reach into each margin. */
    GridRow(List<Node> runs, List<Shape.Column> columns, double width, double spare, double em) {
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
        List<Shape.Column> all = IntStream.range(0, cells.size())
                .mapToObj(i -> i < columns.size() ? columns.get(i) : new Shape.Column(5, 0, Shape.Alignment.NONE))
                .toList();
        ColumnWidths widths = ColumnWidths.of(all, width / em, spare / em);
        this.width = width;
        if (widths.type() < 1) {
            setStyle("-fx-font-size: " + em * widths.type() + "px");
        }
        edges = widths.edges().stream()
                .mapToDouble(edge -> Math.floor(edge * em + 0.001))
                .toArray();
        for (int i = 0; i < cells.size(); i++) {
            cells.get(i)
                    .dress(all.get(i).alignment(), edges[i + 1] - edges[i], em * widths.type(), widths.padding() * em);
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
        return Math.floor(width);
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
