package org.pecia.editing.export;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pecia.editing.merge.Diff;

/**
 * Compares two versions of Word's text. The steps that have a saved node are the saved version, and those that have a
 * suggested one are the other, however well or badly the two are aligned.
 */
final class DocxComparison {
    /** A node of either version or of both. A table, a row, a cell and a footnote have a second step, which closes them. */
    record Step(@Nullable DocxNode saved, @Nullable DocxNode suggested, boolean closes) {
        DocxNode node() {
            return saved != null ? saved : Objects.requireNonNull(suggested);
        }

        boolean inBoth() {
            return saved != null && suggested != null;
        }
    }

    /** What two lists have at one place: a node in common, or all that stands between two such. */
    record Stretch(List<DocxNode> left, List<DocxNode> right, boolean common) {}

    private final List<Step> steps = new ArrayList<>();
    private final ToIntFunction<DocxNode> removedBy;
    private final ToIntFunction<DocxNode> insertedBy;

    private DocxComparison(ToIntFunction<DocxNode> removedBy, ToIntFunction<DocxNode> insertedBy) {
        this.removedBy = removedBy;
        this.insertedBy = insertedBy;
    }

    /** The functions name the change that a word is part of, or -1. It is not matched with the same word elsewhere. */
    static List<Step> of(
            List<DocxNode> saved,
            List<DocxNode> suggested,
            ToIntFunction<DocxNode> removedBy,
            ToIntFunction<DocxNode> insertedBy) {
        DocxComparison comparison = new DocxComparison(removedBy, insertedBy);
        comparison.story(saved, suggested);
        return comparison.steps;
    }

    static List<Stretch> align(
            List<DocxNode> left,
            Function<DocxNode, String> leftKey,
            List<DocxNode> right,
            Function<DocxNode, String> rightKey) {
        List<Stretch> stretches = new ArrayList<>();
        int[] next = {0, 0};
        BiConsumer<Integer, Integer> skipTo = (i, j) -> {
            if (i > next[0] || j > next[1]) {
                stretches.add(new Stretch(left.subList(next[0], i), right.subList(next[1], j), false));
            }
            next[0] = i + 1;
            next[1] = j + 1;
        };
        Diff.forEachCommon(
                left.stream().map(leftKey).toList(),
                right.stream().map(rightKey).toList(),
                (i, j) -> {
                    skipTo.accept(i, j);
                    stretches.add(new Stretch(List.of(left.get(i)), List.of(right.get(j)), true));
                });
        skipTo.accept(left.size(), right.size());
        return stretches;
    }

    private List<Stretch> align(List<DocxNode> saved, List<DocxNode> suggested) {
        return align(saved, node -> key(node, removedBy), suggested, node -> key(node, insertedBy));
    }

    private static String key(DocxNode node, ToIntFunction<DocxNode> change) {
        return switch (node.kind) {
            case TABLE, ROW, CELL, PARAGRAPH ->
                node.children.stream()
                        .map(child -> key(child, change))
                        .collect(Collectors.joining("", node.kind + node.text, "\n"));
            default -> wordKey(node, change);
        };
    }

    private static String wordKey(DocxNode node, ToIntFunction<DocxNode> change) {
        return node.kind == DocxNode.Kind.PARAGRAPH
                ? "\n"
                : node.text + "\0" + node.address + "\0" + change.applyAsInt(node) + "\0";
    }

    /** The text, a cell or a footnote. Word can neither delete nor insert the end of its last paragraph. */
    private void story(List<DocxNode> saved, List<DocxNode> suggested) {
        int ends = endsInParagraph(saved) && endsInParagraph(suggested) ? 1 : 0;
        int i = 0;
        int j = 0;
        int doneSaved = 0;
        int doneSuggested = 0;
        for (Stretch stretch :
                align(saved.subList(0, saved.size() - ends), suggested.subList(0, suggested.size() - ends))) {
            i += stretch.left().size();
            j += stretch.right().size();
            if (stretch.common() && !isBeforeTable(saved, i - 1) && !isBeforeTable(suggested, j - 1)) {
                List<DocxNode> left = saved.subList(doneSaved, i - 1);
                List<DocxNode> right = suggested.subList(doneSuggested, j - 1);
                blocks(left, right, saved.get(i - 1).kind == DocxNode.Kind.TABLE && endAlike(left, right));
                blocks(stretch.left(), stretch.right(), false);
                doneSaved = i;
                doneSuggested = j;
            }
        }
        blocks(rest(saved, doneSaved), rest(suggested, doneSuggested), ends == 1);
    }

    /** Words are compared between the tables, as no paragraph can be joined across one. */
    private void blocks(List<DocxNode> saved, List<DocxNode> suggested, boolean last) {
        int i = firstTable(saved);
        int j = firstTable(suggested);
        boolean table = i < saved.size() || j < suggested.size();
        List<DocxNode> left = saved.subList(0, i);
        List<DocxNode> right = suggested.subList(0, j);
        paragraphs(left, right, table ? endAlike(left, right) : last);
        if (table) {
            pair(i < saved.size() ? saved.get(i) : null, j < suggested.size() ? suggested.get(j) : null);
            blocks(rest(saved, i + 1), rest(suggested, j + 1), last);
        }
    }

    /** Paragraphs at either end that share no word with the other side go or come whole, each with its own end. */
    private void paragraphs(List<DocxNode> saved, List<DocxNode> suggested, boolean last) {
        boolean shrinks = saved.size() > suggested.size();
        List<DocxNode> longer = shrinks ? saved : suggested;
        int surplus = Math.abs(saved.size() - suggested.size());
        Set<String> other =
                surplus == 0 ? Set.of() : shrinks ? wordsOf(suggested, insertedBy) : wordsOf(saved, removedBy);
        Predicate<DocxNode> alone =
                paragraph -> Collections.disjoint(other, wordsOf(List.of(paragraph), shrinks ? removedBy : insertedBy));
        int from = 0;
        int to = longer.size();
        for (; surplus > 0 && alone.test(longer.get(from)); surplus--) {
            from++;
        }
        for (; surplus > 0 && !last && alone.test(longer.get(to - 1)); surplus--) {
            to--;
        }
        Consumer<DocxNode> whole = paragraph -> add(shrinks ? paragraph : null, shrinks ? null : paragraph, true);
        longer.subList(0, from).forEach(whole);
        List<DocxNode> middle = longer.subList(from, to);
        words(wordsAndEnds(shrinks ? middle : saved), wordsAndEnds(shrinks ? suggested : middle));
        rest(longer, to).forEach(whole);
    }

    /** Both are empty, or both end with a paragraph's end, and those two are matched. */
    private void words(List<DocxNode> saved, List<DocxNode> suggested) {
        if (saved.isEmpty()) {
            return;
        }
        List<Stretch> stretches = align(
                saved.subList(0, saved.size() - 1), node -> wordKey(node, removedBy),
                suggested.subList(0, suggested.size() - 1), node -> wordKey(node, insertedBy));
        List<DocxNode> inserted = new ArrayList<>();
        for (int i = 0; i <= stretches.size(); i++) {
            Stretch stretch = i < stretches.size()
                    ? stretches.get(i)
                    : new Stretch(rest(saved, saved.size() - 1), rest(suggested, suggested.size() - 1), true);
            // A space inside a replaced phrase is replaced with it.
            boolean bridges = stretch.common()
                    && i > 0
                    && i + 1 < stretches.size()
                    && !stretches.get(i - 1).common()
                    && !stretches.get(i + 1).common()
                    && stretch.left().get(0).isSpace()
                    && removedBy.applyAsInt(stretch.left().get(0)) >= 0;
            if (stretch.common() && !bridges) {
                inserted.forEach(word -> add(null, word, false));
                inserted.clear();
                add(stretch.left().get(0), stretch.right().get(0), false);
            } else {
                stretch.left().forEach(word -> add(word, null, false));
                inserted.addAll(stretch.right());
            }
        }
    }

    /** Rows that were changed are paired in order: all if there are as many on both sides, else those with a word in common. */
    private void rows(List<DocxNode> saved, List<DocxNode> suggested) {
        for (Stretch stretch : align(saved, suggested)) {
            int i = 0;
            int j = 0;
            while (i < stretch.left().size() || j < stretch.right().size()) {
                int surplus = (stretch.left().size() - i) - (stretch.right().size() - j);
                boolean pairs = surplus == 0
                        || (i < stretch.left().size()
                                && j < stretch.right().size()
                                && !Collections.disjoint(
                                        wordsOf(List.of(stretch.left().get(i)), removedBy),
                                        wordsOf(List.of(stretch.right().get(j)), insertedBy)));
                pair(
                        pairs || surplus > 0 ? stretch.left().get(i++) : null,
                        pairs || surplus < 0 ? stretch.right().get(j++) : null);
            }
        }
    }

    /** Tables or rows of different shapes replace each other whole. */
    private void pair(@Nullable DocxNode saved, @Nullable DocxNode suggested) {
        if (saved != null && suggested != null && !saved.text.equals(suggested.text)) {
            add(saved, null, true);
            add(null, suggested, true);
        } else {
            add(saved, suggested, true);
        }
    }

    /** {@code whole} says whether a paragraph is meant with its words, or only its end. */
    private void add(@Nullable DocxNode saved, @Nullable DocxNode suggested, boolean whole) {
        Step step = new Step(saved, suggested, false);
        DocxNode node = step.node();
        Runnable children = () ->
                node.children.forEach(child -> add(saved == null ? null : child, saved == null ? child : null, true));
        if (node.kind == DocxNode.Kind.PARAGRAPH || node.children.isEmpty()) {
            if (whole) {
                children.run();
            }
            steps.add(step);
            return;
        }
        steps.add(step);
        if (saved == null || suggested == null) {
            children.run();
        } else if (node.kind == DocxNode.Kind.TABLE) {
            rows(saved.children, suggested.children);
        } else if (node.kind == DocxNode.Kind.ROW) {
            for (int i = 0; i < saved.children.size(); i++) {
                add(saved.children.get(i), suggested.children.get(i), true);
            }
        } else {
            story(saved.children, suggested.children);
        }
        steps.add(new Step(saved, suggested, true));
        if (node.gap != null) {
            add(saved == null ? null : saved.gap, suggested == null ? null : suggested.gap, false);
        }
    }

    private static Set<String> wordsOf(List<DocxNode> blocks, ToIntFunction<DocxNode> change) {
        return DocxNode.leaves(blocks).stream()
                .filter(node -> node.kind != DocxNode.Kind.PARAGRAPH && !node.isSpace())
                .map(node -> wordKey(node, change))
                .collect(Collectors.toSet());
    }

    private static List<DocxNode> wordsAndEnds(List<DocxNode> paragraphs) {
        return paragraphs.stream()
                .flatMap(paragraph -> Stream.concat(paragraph.children.stream(), Stream.of(paragraph)))
                .toList();
    }

    private static boolean endsInParagraph(List<DocxNode> blocks) {
        return blocks.get(blocks.size() - 1).kind == DocxNode.Kind.PARAGRAPH;
    }

    private static boolean isBeforeTable(List<DocxNode> blocks, int index) {
        return blocks.get(index).kind == DocxNode.Kind.PARAGRAPH
                && index + 1 < blocks.size()
                && blocks.get(index + 1).kind == DocxNode.Kind.TABLE;
    }

    /** LibreOffice keeps the end of a paragraph before a table, so that is matched if it would not show in another style. */
    private static boolean endAlike(List<DocxNode> saved, List<DocxNode> suggested) {
        return !saved.isEmpty()
                && !suggested.isEmpty()
                && saved.get(saved.size() - 1)
                        .style()
                        .equals(suggested.get(suggested.size() - 1).style());
    }

    private static int firstTable(List<DocxNode> blocks) {
        return (int) blocks.stream()
                .takeWhile(block -> block.kind != DocxNode.Kind.TABLE)
                .count();
    }

    private static List<DocxNode> rest(List<DocxNode> nodes, int from) {
        return nodes.subList(Math.min(from, nodes.size()), nodes.size());
    }
}
