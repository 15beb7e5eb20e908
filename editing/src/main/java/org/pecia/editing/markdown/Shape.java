package org.pecia.editing.markdown;

import java.util.List;

/**
 * What kind of block a line belongs to, and what stands around it.
 *
 * @param level of a heading. For a block that has not been parsed, about how many lines it will take
 * @param containers the quotes (&gt;), list items (-) and footnotes (^) that it is in, the outermost first
 * @param marker what stands in the margin: a bullet, a number, a task's box, a footnote's label or a heading's marks
 */
public record Shape(Type type, int level, String containers, String marker, List<Column> columns, boolean rightToLeft) {
    public static final Shape TEXT = of(Type.TEXT);
    public static final String BULLET = "•";
    public static final String OPEN_TASK = "[ ]";
    public static final String DONE_TASK = "[x]";

    public enum Type {
        TEXT,
        /** A blank line between two blocks. */
        GAP,
        HEADING,
        CODE,
        FENCE_START,
        FENCE_END,
        TABLE_HEAD,
        TABLE_ROW,
        RULE,
        HTML,
        DEFINITION,
        /** All that a folded heading hides. */
        FOLDED,
        /** Text that has not been near the view yet. */
        UNPARSED;

        public boolean isTable() {
            return this == TABLE_HEAD || this == TABLE_ROW;
        }

        public boolean isFence() {
            return this == FENCE_START || this == FENCE_END;
        }

        public boolean isCode() {
            return this == CODE || isFence();
        }
    }

    public enum Alignment {
        NONE,
        LEFT,
        CENTER,
        RIGHT
    }

    /** A table's column. Its share of the width goes by its weight. */
    public record Column(int weight, Alignment alignment) {}

    public static Shape of(Type type) {
        return new Shape(type, 0, "", "", List.of(), false);
    }

    public Shape as(Type other, int otherLevel) {
        return new Shape(other, otherLevel, containers, marker, columns, rightToLeft);
    }

    public Shape marked(String other) {
        return new Shape(type, level, containers, other, columns, rightToLeft);
    }

    public Shape turned(boolean other) {
        return new Shape(type, level, containers, marker, columns, other);
    }

    Shape inside(char container) {
        return new Shape(type, level, containers + container, marker, columns, rightToLeft);
    }

    Shape with(List<Column> others) {
        return new Shape(type, level, containers, marker, others, rightToLeft);
    }
}
