package org.pecia.editing.compare;

import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.pecia.editing.markdown.Shape;
import org.pecia.editing.page.Block;

/** A block that is not blank, cut into words, with the blank ones beside it. */
record Line(Block block, List<List<Word>> cells, @Nullable Block gapBefore, boolean gapAfter) {
    static final Block GAP = new Block(Shape.of(Shape.Type.GAP), List.of());

    /** Only lines of one kind are compared word by word. An item's number is no part of it, as it follows from its place. */
    String kind() {
        Shape shape = block.shape();
        return shape.type() + " " + (shape.type() == Shape.Type.HEADING ? shape.level() : 0) + shape.containers()
                + (shape.type().isCode() ? "" : shape.marker().replaceFirst("^[0-9]+[.)]$", "1."));
    }

    String key() {
        return kind() + "\n" + cells.stream().map(Line::key).collect(Collectors.joining("\0|"));
    }

    static String key(List<Word> cell) {
        return cell.stream().map(Word::key).collect(Collectors.joining());
    }

    /** A short row is filled up with empty cells. */
    List<Word> cell(int column) {
        return column < cells.size() ? cells.get(column) : List.of();
    }
}
