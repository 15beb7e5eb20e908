package org.pecia.ui.text;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntFunction;
import org.fxmisc.richtext.model.Paragraph;
import org.fxmisc.richtext.model.StyleSpans;
import org.fxmisc.richtext.model.StyleSpansBuilder;
import org.fxmisc.richtext.model.StyledDocument;
import org.jspecify.annotations.Nullable;
import org.pecia.editing.markdown.Highlight;
import org.pecia.ui.Wrapping;

/** Turns highlights into each line's style classes. Runs off the UI thread. */
final class LineStyles {
    record Line(int index, List<String> paragraph, StyleSpans<List<String>> spans) {}

    /** Each span is a node, and a line of thousands takes seconds to lay out. */
    private static final int MOST_SPANS = 1500;

    private final String text;
    /** For each character, a bit for each kind of highlight that covers it. */
    private final int[] kinds;

    private final Map<Integer, List<String>> classes = new HashMap<>();

    LineStyles(String text, List<Highlight> highlights) {
        this.text = text;
        this.kinds = new int[text.length() + 1];
        for (Highlight highlight : highlights) {
            for (int i = highlight.start(); i < highlight.end(); i++) {
                kinds[i] |= bit(highlight.kind());
            }
        }
    }

    /** The lines whose styles are not yet what they should be. */
    List<Line> changes(
            StyledDocument<List<String>, String, List<String>> document,
            int firstLine,
            IntFunction<@Nullable String> mark) {
        List<Line> changed = new ArrayList<>();
        int start = 0;
        int index = firstLine;
        for (Paragraph<List<String>, String, List<String>> paragraph : document.getParagraphs()) {
            Line line = line(index, start, start + paragraph.length(), mark.apply(index));
            if (!line.paragraph().equals(paragraph.getParagraphStyle())
                    || !line.spans().equals(paragraph.getStyleSpans())) {
                changed.add(line);
            }
            start += paragraph.length() + 1;
            index++;
        }
        return changed;
    }

    private Line line(int index, int start, int end, @Nullable String mark) {
        StyleSpansBuilder<List<String>> spans = new StyleSpansBuilder<>();
        int from = start;
        int all = kinds[start];
        do {
            int to = from;
            while (to < end && kinds[to] == kinds[from]) {
                to++;
            }
            Wrapping.addSpans(text.substring(from, to), classesOf(kinds[from]), spans::add);
            all |= kinds[from];
            from = to;
        } while (from < end);
        List<String> paragraph = new ArrayList<>();
        if ((all & bit(Highlight.Kind.CODE_BLOCK)) != 0) {
            paragraph.add("code-line");
        } else if ((all & bit(Highlight.Kind.QUOTE)) != 0 && text.startsWith(">", start)) {
            paragraph.add("quote-line");
        }
        if (mark != null) {
            paragraph.add(mark);
        }
        StyleSpans<List<String>> styles = spans.create();
        return new Line(
                index,
                paragraph,
                styles.getSpanCount() <= MOST_SPANS ? styles : StyleSpans.singleton(List.of(), end - start));
    }

    private List<String> classesOf(int bits) {
        return classes.computeIfAbsent(
                bits,
                key -> Arrays.stream(Highlight.Kind.values())
                        .filter(kind -> (bits & bit(kind)) != 0)
                        .map(kind ->
                                "md-" + kind.name().toLowerCase(Locale.ROOT).replace('_', '-'))
                        .toList());
    }

    @SuppressWarnings("EnumOrdinal") // The bits live only as long as one pass.
    private static int bit(Highlight.Kind kind) {
        return 1 << kind.ordinal();
    }
}
