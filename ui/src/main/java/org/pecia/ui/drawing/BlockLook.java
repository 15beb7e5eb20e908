package org.pecia.ui.drawing;

import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.pecia.editing.markdown.CalloutKind;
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

    /** For the last block of a text in which nobody types, and which so needs no room below it. */
    public BlockLook withoutRoomAtTheEnd() {
        Set<Flag> others = flags.stream().filter(flag -> flag != Flag.LAST).collect(Collectors.toSet());
        return new BlockLook(shape, measure, badge, tint, styleClass, others);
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
                        .mapToDouble(container ->
                                container == '>' || CalloutKind.of(container).isPresent() ? 1.1 : 1.75)
                        .sum();
    }

    /** The same on the other side, where only call-outs take room. */
    double rightIndent(int containers) {
        return Math.rint(0.9 * measure.em())
                * shape.containers()
                        .chars()
                        .limit(containers)
                        .filter(container -> CalloutKind.of(container).isPresent())
                        .count();
    }

    /** Above a call-out's title, and below its last block. */
    double calloutPadding() {
        return Math.rint(0.6 * measure.em());
    }

    /** What its call-outs take below it, from one of its containers inwards. */
    double roomBelow(int container) {
        return calloutPadding() * Integer.bitCount(shape.ended() >>> container);
    }

    /** The style class of one of its containers that is a call-out, or nothing. */
    String callout(int container) {
        return CalloutKind.of(shape.containers().charAt(container))
                .map(kind -> "callout-" + kind.styleClass())
                .orElse("");
    }

    double indent() {
        return indent(shape.containers().length());
    }
}
