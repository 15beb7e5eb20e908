package org.pecia.editing.merge;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * Merges where one side moved a paragraph or an item as it was, and the other edited it where it stood. The edit is first
 * made in all three texts, which leaves only the move to merge.
 */
final class MovedParagraphs {
    /** Beyond so many pairs of old and new paragraphs in one place, the text was rewritten and not edited. */
    private static final int MOST_PAIRS = 400;

    private MovedParagraphs() {}

    static Optional<Merge> merge(String base, String mine, String theirs) {
        List<String> was = paragraphs(base);
        List<String> my = paragraphs(mine);
        List<String> their = paragraphs(theirs);
        Map<String, String> edits = editsOfMoved(was, my, their);
        edits.putAll(editsOfMoved(was, their, my));
        if (edits.isEmpty()) {
            return Optional.empty();
        }
        Merge merge = Merge.inPlace(edited(was, edits), edited(my, edits), edited(their, edits));
        return inTheTrueTexts(merge.chunks(), List.of(base, mine, theirs));
    }

    /** The editor's new text for each paragraph that the mover moved. */
    private static Map<String, String> editsOfMoved(List<String> base, List<String> mover, List<String> editor) {
        Set<String> moved = new HashSet<>();
        Diff.between(base, mover).forEach(edit -> moved.addAll(base.subList(edit.from(), edit.to())));
        moved.retainAll(once(base));
        moved.retainAll(once(mover));
        moved.removeAll(new HashSet<>(editor));
        Set<String> known = new HashSet<>(base);
        known.addAll(mover);
        Map<String, String> edits = new HashMap<>();
        for (Edit edit : Diff.between(base, editor)) {
            List<String> before = base.subList(edit.from(), edit.to());
            List<String> after = editor.subList(edit.start(), edit.end());
            if ((long) before.size() * after.size() > MOST_PAIRS) {
                continue;
            }
            for (String paragraph : before) {
                if (moved.contains(paragraph)) {
                    likest(paragraph, after)
                            .filter(text -> !known.contains(text))
                            .filter(text -> likest(text, before).equals(Optional.of(paragraph)))
                            .ifPresent(text -> edits.put(paragraph, text));
                }
            }
        }
        return edits;
    }

    private static Optional<String> likest(String paragraph, List<String> others) {
        return others.stream()
                .filter(other -> likeness(paragraph, other) >= 0.5)
                .max(Comparator.comparingDouble(other -> likeness(paragraph, other)));
    }

    /** The share of their words that two texts have in common. */
    private static double likeness(String one, String other) {
        Set<String> common = words(one);
        Set<String> others = words(other);
        int all = common.size() + others.size();
        common.retainAll(others);
        return all == 0 ? 0 : 2.0 * common.size() / all;
    }

    private static Set<String> words(String text) {
        return Words.split(text).stream()
                .filter(word -> Character.isLetterOrDigit(word.codePointAt(0)))
                .collect(Collectors.toCollection(HashSet::new));
    }

    private static Set<String> once(List<String> paragraphs) {
        Set<String> seen = new HashSet<>();
        Set<String> once = new HashSet<>(paragraphs);
        paragraphs.stream().filter(paragraph -> !seen.add(paragraph)).forEach(once::remove);
        return once;
    }

    private static String edited(List<String> paragraphs, Map<String, String> edits) {
        return paragraphs.stream().map(text -> edits.getOrDefault(text, text)).collect(Collectors.joining());
    }

    /** Paragraphs, items and other lines, and the line ends between them, so that the last is like any other. */
    private static List<String> paragraphs(String text) {
        List<Line> lines = Line.read(text);
        List<String> pieces = new ArrayList<>();
        for (int from = 0, to; from < lines.size(); from = to) {
            Line.Kind later = lines.get(from).kind() == Line.Kind.OTHER ? Line.Kind.OTHER : Line.Kind.CONTINUATION;
            to = from + 1;
            while (to < lines.size() && lines.get(to).kind() == later) {
                to++;
            }
            String paragraph = Line.join(lines.subList(from, to));
            if (paragraph.length() > 1 && paragraph.endsWith("\n")) {
                pieces.add(paragraph.substring(0, paragraph.length() - 1));
                pieces.add("\n");
            } else {
                pieces.add(paragraph);
            }
        }
        return pieces;
    }

    /** Makes one chunk of all from the first to the last that holds an edited paragraph, with the texts as they truly are. */
    private static Optional<Merge> inTheTrueTexts(List<Chunk> chunks, List<String> texts) {
        int first = 0;
        int[] starts = new int[3];
        int[] ends = texts.stream().mapToInt(String::length).toArray();
        while (first < chunks.size() && skips(chunks.get(first), texts, starts, ends, true)) {
            first++;
        }
        int last = chunks.size();
        while (last > first && skips(chunks.get(last - 1), texts, starts, ends, false)) {
            last--;
        }
        Chunk move = Chunk.join(chunks.subList(first, last));
        if (first == last || move.conflicts()) {
            return Optional.empty();
        }
        Function<Integer, String> text = i -> texts.get(i).substring(starts[i], ends[i]);
        List<Chunk> merged = new ArrayList<>(chunks.subList(0, first));
        merged.add(Chunk.of(text.apply(0), text.apply(1), text.apply(2)).mergedTo(move.ifMine()));
        merged.addAll(chunks.subList(last, chunks.size()));
        return Optional.of(new Merge(List.copyOf(merged)));
    }

    /** Steps over the chunk at the start or the end of what is left of the texts, if all three have it there. */
    private static boolean skips(Chunk chunk, List<String> texts, int[] starts, int[] ends, boolean atStart) {
        List<String> sides = List.of(chunk.base(), chunk.mine(), chunk.theirs());
        for (int i = 0; i < 3; i++) {
            int length = sides.get(i).length();
            if (length > ends[i] - starts[i]
                    || !texts.get(i).startsWith(sides.get(i), atStart ? starts[i] : ends[i] - length)) {
                return false;
            }
        }
        for (int i = 0; i < 3; i++) {
            starts[i] += atStart ? sides.get(i).length() : 0;
            ends[i] -= atStart ? 0 : sides.get(i).length();
        }
        return true;
    }
}
