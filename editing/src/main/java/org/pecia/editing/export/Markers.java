package org.pecia.editing.export;

import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pecia.editing.markdown.MarkdownParser;
import org.pecia.editing.text.Lines;

/**
 * Puts private-use characters around ranges of Markdown, so that a trial export shows what became of them. They stand only
 * beside what a reader is likely to see. One that still disturbs the syntax can misplace a remark, but no text comes from the trial.
 */
final class Markers {
    private static final int FIRST = 0xF0000;
    private static final Pattern DEFINITION = Pattern.compile("(?md)^ {0,3}\\[(?!\\^)[^\\]\\n]++\\]:.*+");
    private static final Pattern SYNTAX = Pattern.compile("(?md)(?<note>\\[\\^[^\\]\\s]++\\](?!:))"
            + "|^[ \\t>]*+(?:(?:```|~~~|:::|!!!|\\?\\?\\?).*+|[-=*_:|$ \\t]++$)"
            + "|^(?:[ \\t>]|(?:[-+*:]|#{1,6}|\\d{1,9}[.)]|\\[[ xX]\\])(?=\\s)|\\[\\^[^\\]\\s]++\\]:|\\[![\\w-]++\\]){1,200}+"
            + "|\\]\\([^)\\n]{0,2000}+\\)|\\]\\[(?!\\^)[^\\]\\n]{0,200}+\\]|</?[a-zA-Z][\\w-]*+(?:\\s[^<>]{0,2000}+)?/?>|<!--|-->"
            + "|\\{#[^}\\n]{0,200}+\\}|(?<= )#++$|!\\[|==|[*_`~\\[\\]|\\\\$<>\\n]");

    private final String text;
    private final BitSet hidden = new BitSet();
    /** Front matter and link definitions, which have no place in the export. */
    private final BitSet placeless = new BitSet();
    /** Offsets within a footnote's mark or a surrogate pair. */
    private final BitSet inside = new BitSet();

    private final NavigableMap<Integer, StringBuilder> markers = new TreeMap<>();
    private final BitSet shown = new BitSet();

    Markers(String text, List<Remarks.Range> ranges) {
        this.text = text;
        placeless.set(0, MarkdownParser.frontMatter(text));
        DEFINITION.matcher(text).results().forEach(line -> placeless.set(line.start(), line.end()));
        hidden.or(placeless);
        for (Matcher syntax = SYNTAX.matcher(text); syntax.find(); ) {
            if (syntax.group("note") == null) {
                hidden.set(syntax.start(), syntax.end());
            } else {
                inside.set(syntax.start() + 1, syntax.end());
            }
        }
        IntStream.range(1, text.length())
                .filter(i -> Character.isLowSurrogate(text.charAt(i)))
                .forEach(inside::set);
        for (int i = 0; i < ranges.size() && FIRST + 2 * i < Character.MAX_CODE_POINT; i++) {
            mark(i, ranges.get(i));
        }
    }

    static boolean isMarker(int codePoint) {
        return codePoint >= FIRST;
    }

    static int rangeOf(int marker) {
        return (marker - FIRST) / 2;
    }

    static boolean opens(int marker) {
        return marker % 2 == 0;
    }

    /** Whether a range holds words. One that does not has its markers around the nearest letter. */
    boolean shows(int range) {
        return shown.get(range);
    }

    /** A part of the text with its markers, and without characters of its own that could be taken for one. */
    String marked(int from, int to) {
        StringBuilder result = new StringBuilder();
        int copied = from;
        for (Map.Entry<Integer, StringBuilder> at :
                markers.subMap(from, true, to, from < to && to == text.length()).entrySet()) {
            copy(copied, at.getKey(), result);
            result.append(at.getValue());
            copied = at.getKey();
        }
        copy(copied, to, result);
        return result.toString();
    }

    private void copy(int from, int to, StringBuilder into) {
        text.substring(from, to).codePoints().forEach(letter -> into.appendCodePoint(isMarker(letter) ? '?' : letter));
    }

    private void mark(int index, Remarks.Range range) {
        for (int start = range.start(), end; start < range.end(); start = end + 1) {
            end = start;
            if (isVisible(start)) {
                while (end < range.end() && !hidden.get(end)) {
                    end++;
                }
                put(
                        index,
                        start,
                        start + text.substring(start, end).stripTrailing().length());
                shown.set(index);
            }
        }
        if (!shown.get(index) && !placeless.get(range.start()) && !text.isEmpty()) {
            int letter = nearestLetter(Math.min(range.start(), text.length() - 1));
            if (letter >= 0) {
                put(index, letter, letter + 1);
            }
        }
    }

    /** The end of the word that marks cling to, else on the same line, else further on, else before. It is -1 if the text has none. */
    private int nearestLetter(int offset) {
        int start = Lines.startOf(text, offset);
        int clungTo = hidden.previousClearBit(offset - 1);
        if (clungTo >= start && isVisible(clungTo)) {
            return clungTo;
        }
        return Stream.of(
                        IntStream.range(offset, Lines.endOf(text, offset)),
                        IntStream.iterate(offset, i -> i >= start, i -> i - 1),
                        IntStream.range(offset, text.length()),
                        IntStream.iterate(offset, i -> i >= 0, i -> i - 1))
                .mapToInt(offsets -> offsets.filter(this::isVisible).findFirst().orElse(-1))
                .filter(found -> found >= 0)
                .findFirst()
                .orElse(-1);
    }

    private boolean isVisible(int offset) {
        return !hidden.get(offset) && !Character.isWhitespace(text.charAt(offset));
    }

    private void put(int index, int start, int end) {
        int from = inside.previousClearBit(start);
        int to = inside.nextClearBit(end);
        markers.computeIfAbsent(from, any -> new StringBuilder()).appendCodePoint(FIRST + 2 * index);
        markers.computeIfAbsent(to, any -> new StringBuilder()).insert(0, Character.toChars(FIRST + 2 * index + 1));
    }
}
