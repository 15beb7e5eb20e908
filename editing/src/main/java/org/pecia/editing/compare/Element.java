package org.pecia.editing.compare;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.pecia.editing.markdown.Shape;
import org.pecia.editing.page.Block;
import org.pecia.editing.page.Look;

/** What is paired as a whole, so that its lines never mix with another's: a table, a block of code, or one line. */
final class Element {
    /** Below this share of common words, two paragraphs read better one after the other. */
    private static final double LEAST_LIKENESS = 0.3;

    private static final int FEW_WORDS = 6;
    private static final double BARELY_ALIKE = 0.01;

    final List<Line> lines;
    private final String kind;
    private @Nullable Set<String> words;

    Element(List<Line> lines) {
        this.lines = lines;
        kind = lines.get(0).kind();
    }

    static List<Element> of(List<Block> blocks) {
        List<List<Line>> groups = new ArrayList<>();
        for (int i = 0; i < blocks.size(); i++) {
            if (type(blocks, i) != Shape.Type.GAP) {
                Line line = new Line(
                        blocks.get(i),
                        Word.in(blocks.get(i)),
                        i == 0 ? Line.GAP : type(blocks, i - 1) == Shape.Type.GAP ? blocks.get(i - 1) : null,
                        type(blocks, i + 1) == Shape.Type.GAP);
                if (!continues(type(blocks, i - 1), type(blocks, i))) {
                    groups.add(new ArrayList<>());
                }
                groups.get(groups.size() - 1).add(line);
            }
        }
        return groups.stream().map(Element::new).toList();
    }

    Shape shape() {
        return lines.get(0).block().shape();
    }

    String key() {
        return lines.stream().map(Line::key).collect(Collectors.joining("\0\n"));
    }

    /** From 0, for two that must not be paired, to about 1. */
    double likeness(Element other) {
        if (!kind.equals(other.kind)) {
            return 0;
        }
        int all = words().size() + other.words().size();
        double common = 2.0 * words().stream().filter(other.words()::contains).count() / Math.max(1, all);
        if (common >= LEAST_LIKENESS) {
            return common;
        }
        boolean prose = shape().type() == Shape.Type.TEXT || shape().type() == Shape.Type.TABLE_ROW;
        return all <= FEW_WORDS || (!prose && common > 0) || shape().type().isFence() ? BARELY_ALIKE + common : 0;
    }

    private Set<String> words() {
        if (words == null) {
            words = lines.stream()
                    .flatMap(line -> line.cells().stream())
                    .flatMap(List::stream)
                    .map(word -> word.runs().get(0).text().toLowerCase(Locale.ROOT))
                    .filter(word -> Character.isLetterOrDigit(word.codePointAt(0)))
                    .collect(Collectors.toSet());
        }
        return words;
    }

    private static boolean continues(Shape.Type above, Shape.Type type) {
        return (type == Shape.Type.TABLE_ROW && above.isTable())
                || ((type == Shape.Type.CODE || type == Shape.Type.FENCE_END)
                        && (above == Shape.Type.CODE || above == Shape.Type.FENCE_START));
    }

    /** Among several blank lines, the page has empty paragraphs. They count as gaps here. */
    private static Shape.Type type(List<Block> blocks, int index) {
        if (index < 0 || index >= blocks.size()) {
            return Shape.Type.TEXT;
        }
        Shape shape = blocks.get(index).shape();
        boolean blank = shape.type() == Shape.Type.TEXT
                && shape.marker().isEmpty()
                && blocks.get(index).runs().stream()
                        .allMatch(run -> run.text().isBlank() || run.look().role() == Look.Role.PREFIX);
        return blank ? Shape.Type.GAP : shape.type();
    }
}
