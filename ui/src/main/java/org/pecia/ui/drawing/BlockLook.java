package org.pecia.ui.drawing;

import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.pecia.editing.markdown.Shape;
import org.pecia.ui.Badge;

/**
 * All that decides how a block is drawn besides its characters.
 *
 * @param badge of its section's holder, on the first block of the section
 * @param tint the colour of the colleague who holds its section, or nothing
 * @param styleClass one more for the whole block, or nothing
 */
public record BlockLook(
        Shape shape, Measure measure, @Nullable Badge badge, String tint, String styleClass, Set<Flag> flags) {
    public static final BlockLook PLAIN =
            new BlockLook(Shape.TEXT, new Measure(15, 10, 0, true), null, "", "", Set.of());

    /**
     * The sizes of an area, in pixels.
     *
     * @param gutter the margin on each side of the text
     * @param width of the area's blocks, with their margins
     */
    public record Measure(double em, double gutter, double width, boolean source) {}

    public enum Flag {
        FIRST,
        LAST,
        DIMMED,
        FOLDABLE,
        FOLDED
    }

    /** For text that takes this block's place before it has been parsed. */
    public BlockLook bare(Shape other) {
        return new BlockLook(other, measure, null, tint, "", Set.of());
    }

    boolean is(Flag flag) {
        return flags.contains(flag);
    }

    /** From the edge of the text's column to the content of one of the first containers, or of them all. */
    double indent(int containers) {
        return measure.em()
                * shape.containers()
                        .chars()
                        .limit(containers)
                        .mapToDouble(container -> container == '>' ? 1.1 : 1.75)
                        .sum();
    }

    double indent() {
        return indent(shape.containers().length());
    }
}
