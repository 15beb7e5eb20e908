package org.pecia.editing.markdown;

import java.util.List;

/**
 * What kind of block a line belongs to, and what stands around it.
 *
 * @param level of a heading. For a block that has not been parsed, about how many lines it will take. For some others, one of the
 *     constants below
 * @param containers the quotes (&gt;), list items (-), footnotes (^), descriptions (:) and {@link CalloutKind call-outs} that it
 *     is in, the outermost first
 * @param marker what stands in the margin: a bullet, a number, a task's box, a footnote's label or a heading's marks. Above
 *     front matter, its title
 * @param ended a bit for each of its containers that is a call-out and ends here without a fence
 */
public record Shape(
        Type type, int level, String containers, String marker, List<Column> columns, boolean rightToLeft, int ended) {
    public static final Shape TEXT = of(Type.TEXT);
    public static final String BULLET = "•";
    public static final String OPEN_TASK = "[ ]";
    public static final String DONE_TASK = "[x]";

    /** The level of a call-out's title whose closing fence is missing. */
    public static final int UNCLOSED = 1;

    /** The level of a gap that needs no room of its own. */
    public static final int THIN = 1;

    /** The level of a rule that stands for a page break. */
    public static final int PAGE_BREAK = 1;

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
        /** In a definition list. */
        TERM,
        CALLOUT_TITLE,
        CALLOUT_END,
        /** All the lines of a formula that is shown as a picture. */
        FORMULA,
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

        public boolean isCalloutEdge() {
            return this == CALLOUT_TITLE || this == CALLOUT_END;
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

    /** A table's column. Its share of the width goes by its weight, and {@code word} is about the length of its longest word. */
    public record Column(int weight, int word, Alignment alignment) {}

    public static Shape of(Type type) {
        return new Shape(type, 0, "", "", List.of(), false, 0);
    }

    public Shape as(Type other, int otherLevel) {
        return new Shape(other, otherLevel, containers, marker, columns, rightToLeft, ended);
    }

    public Shape marked(String other) {
        return new Shape(type, level, containers, other, columns, rightToLeft, ended);
    }

    public Shape turned(boolean other) {
        return new Shape(type, level, containers, marker, columns, other, ended);
    }

    public Shape ending(int other) {
        return new Shape(type, level, containers, marker, columns, rightToLeft, other);
    }

    public boolean endsCallout() {
        return ended != 0;
    }

    /** The title that the first line of front matter carries, or nothing. */
    public String pageTitle() {
        return type == Type.FENCE_START && containers.isEmpty() ? marker : "";
    }

    Shape inside(char container) {
        return new Shape(type, level, containers + container, marker, columns, rightToLeft, ended);
    }

    public Shape with(List<Column> others) {
        return new Shape(type, level, containers, marker, others, rightToLeft, ended);
    }
}
