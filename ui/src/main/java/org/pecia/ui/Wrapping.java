package org.pecia.ui;

import java.text.Bidi;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javafx.scene.Node;
import javafx.scene.text.Text;
import javafx.scene.text.TextFlow;

/**
 * JavaFX 21 draws the wrong letters when it wraps a line inside one right-to-left text node. So such text is given a node
 * for each word and each gap, and lines break only between nodes.
 */
public final class Wrapping {
    /** Worn by every other word in a text area, which would otherwise join neighbours of one style into one node. */
    private static final String ODD_WORD = "odd-word";

    private static final Pattern WORD_EDGE = Pattern.compile(
            "(?<=[\\p{L}\\p{M}\\u200C])(?=[^\\p{L}\\p{M}\\u200C])|(?<=[^\\p{L}\\p{M}\\u200C])(?=\\p{L})|(?<=[\\p{Punct} ])");

    private Wrapping() {}

    /** The text in pieces that can be wrapped: its words if any of it runs from right to left, else the whole. */
    public static List<String> pieces(String text) {
        return Bidi.requiresBidi(text.toCharArray(), 0, text.length())
                ? WORD_EDGE.splitAsStream(text).toList()
                : List.of(text);
    }

    /** Wrapped text that a writer wrote, in whatever script. */
    public static TextFlow flow(String text) {
        return new TextFlow(pieces(text).stream()
                .map(piece -> Controls.styled(new Text(piece), "prose"))
                .toArray(Node[]::new));
    }

    /** Adds one stretch of a text area's styles, cut into words if it has to be. */
    public static void addSpans(String text, List<String> style, BiConsumer<List<String>, Integer> span) {
        List<String> odd = Stream.concat(style.stream(), Stream.of(ODD_WORD)).toList();
        List<String> pieces = pieces(text);
        for (int i = 0; i < pieces.size(); i++) {
            span.accept(i % 2 == 0 ? style : odd, pieces.get(i).length());
        }
    }
}
