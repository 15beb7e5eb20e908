package org.pecia.editing.page;

import java.util.ArrayList;
import java.util.List;
import org.pecia.editing.markdown.Shape;

/**
 * What the page lays out as one paragraph: a paragraph of the source with all its lines, a line of code, or a table's row.
 * One line end of the source stands between two blocks.
 */
public record Block(Shape shape, List<Run> runs) {
    private static final int UNPARSED_CHARACTERS = 2000;
    private static final int CHARACTERS_IN_A_LINE = 80;

    public record Run(String text, Look look) {}

    public int length() {
        return runs.stream().mapToInt(run -> run.text().length()).sum();
    }

    public static Block omitted(Shape shape, String text) {
        return new Block(shape, text.isEmpty() ? List.of() : List.of(new Run(text, Look.OMITTED)));
    }

    /** A text in a few blocks that cost almost nothing to hold and to draw. */
    public static List<Block> unparsed(String text) {
        List<Block> blocks = new ArrayList<>();
        for (int start = 0; start <= text.length(); ) {
            int found = text.indexOf('\n', start + UNPARSED_CHARACTERS);
            int end = found < 0 ? text.length() : found;
            blocks.add(omitted(
                    Shape.TEXT.as(Shape.Type.UNPARSED, 1 + 2 * (end - start) / CHARACTERS_IN_A_LINE),
                    text.substring(start, end)));
            start = end + 1;
        }
        return blocks;
    }
}
