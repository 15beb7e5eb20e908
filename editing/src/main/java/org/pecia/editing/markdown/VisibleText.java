package org.pecia.editing.markdown;

import java.util.BitSet;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.pecia.editing.PeciaException;

/** A source without what rendering hides, such as marks and addresses, and the way back from each character to its place. */
public final class VisibleText {
    private static final Pattern TAG = Pattern.compile("<[^<>]*+>");
    private static final Pattern LABEL = Pattern.compile("(?<=])\\[[^\\[\\]]*+]$");
    /** The page shows a footnote in another place, and a number, a box or a symbol for the others. */
    private static final Pattern REPLACED = Pattern.compile(
            "(?m)^ {0,3}\\[\\^[^\\[\\]\\s]++]:.*+|\\[\\^[^\\[\\]\\s]++]|(?<=[-*+.)] )\\[[ xX]](?= )|&#?\\w++;"
                    + "|(?<!\\w):[a-z][a-z0-9_+-]*+:(?!\\w)");

    private final String text;
    private final int[] places;

    private VisibleText(String source, BitSet hidden) {
        places = IntStream.range(0, source.length())
                .filter(place -> !hidden.get(place))
                .toArray();
        StringBuilder kept = new StringBuilder();
        for (int place : places) {
            kept.append(source.charAt(place));
        }
        text = kept.toString();
    }

    /** Blocks. A source that the parser cannot take is rendered as it is, so all of it is visible. */
    public static VisibleText of(String source, MarkdownParser parser) {
        try {
            return new VisibleText(source, hidden(source, parser.highlights(source)));
        } catch (PeciaException e) {
            return new VisibleText(source, new BitSet());
        }
    }

    public String text() {
        return text;
    }

    /** Where a character of {@link #text} stands in the source. */
    public int inSource(int index) {
        return places[index];
    }

    /** A span comes before those inside it, so a link's text is shown again after the whole link was hidden. */
    private static BitSet hidden(String source, List<Highlight> spans) {
        BitSet hidden = new BitSet();
        BitSet replaced = new BitSet();
        hide(REPLACED, source, 0, source.length(), replaced);
        for (Highlight span : spans) {
            int start = span.start();
            int end = span.end();
            switch (span.kind()) {
                case MARKUP, BULLET -> hidden.set(start, end);
                case CODE, CODE_BLOCK -> replaced.clear(start, end);
                case HTML -> hide(TAG, source, start, end, hidden);
                case ADDRESS -> {
                    boolean definition = source.startsWith("]:", source.indexOf(']', start));
                    (definition || source.startsWith("![", start) ? replaced : hidden).set(start, end);
                }
                case LINK -> {
                    hidden.clear(start, end);
                    hide(LABEL, source, start, end, hidden);
                    if (source.startsWith("![", start) && source.charAt(end - 1) == ']') {
                        replaced.set(start, end);
                    }
                }
                default -> {}
            }
        }
        hidden.or(replaced);
        return hidden;
    }

    private static void hide(Pattern pattern, String source, int start, int end, BitSet hidden) {
        pattern.matcher(source).region(start, end).results().forEach(match -> hidden.set(match.start(), match.end()));
    }
}
