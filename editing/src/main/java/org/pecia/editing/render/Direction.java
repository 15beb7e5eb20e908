package org.pecia.editing.render;

import org.jsoup.nodes.Element;

/** Says which way each block runs. Most of its letters decide, as an Arabic sentence may well start with a Latin name. */
public final class Direction {
    private static final String BLOCKS = "p,div,h1,h2,h3,h4,h5,h6,ul,ol,dl,blockquote,table,td,th";

    private Direction() {}

    public static void mark(Element body) {
        if (body.wholeText().codePoints().anyMatch(letter -> lean(letter) > 0)) {
            body.select(BLOCKS).stream().filter(block -> !block.hasAttr("dir")).forEach(block -> {
                int lean = block.wholeText().codePoints().map(Direction::lean).sum();
                if (lean != 0) {
                    block.attr("dir", lean > 0 ? "rtl" : "ltr");
                }
            });
            body.select("pre").attr("dir", "ltr");
        }
    }

    public static boolean isRightToLeft(String text) {
        return text.codePoints().map(Direction::lean).sum() > 0;
    }

    /** A right-to-left letter counts double: such text quotes Latin far more often than the other way round. */
    private static int lean(int letter) {
        return switch (Character.getDirectionality(letter)) {
            case Character.DIRECTIONALITY_RIGHT_TO_LEFT, Character.DIRECTIONALITY_RIGHT_TO_LEFT_ARABIC -> 2;
            case Character.DIRECTIONALITY_LEFT_TO_RIGHT -> -1;
            default -> 0;
        };
    }
}
