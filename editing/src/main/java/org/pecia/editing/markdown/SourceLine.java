package org.pecia.editing.markdown;

/**
 * One line of source. Its content stands between the marks of its block, such as a bullet or the closing marks of a heading.
 *
 * @param end before its line end
 */
public record SourceLine(int start, int content, int contentEnd, int end, Shape shape, Join join) {
    /** How it is drawn together with the line before. */
    public enum Join {
        NONE,
        /** It goes on with the same paragraph. */
        FLOWS,
        /** It only underlines a heading or a table's head. */
        HIDDEN
    }

    SourceLine from(int offset) {
        int first = Math.min(end, offset);
        return new SourceLine(start, first, Math.max(first, contentEnd), end, shape, join);
    }

    SourceLine until(int offset) {
        return new SourceLine(start, content, Math.max(content, Math.min(end, offset)), end, shape, join);
    }

    public SourceLine with(Shape other) {
        return new SourceLine(start, content, contentEnd, end, other, join);
    }

    public SourceLine as(Shape.Type type) {
        return with(shape.as(type, 0));
    }

    public SourceLine joined(Join how) {
        return new SourceLine(start, content, contentEnd, end, shape, how);
    }
}
