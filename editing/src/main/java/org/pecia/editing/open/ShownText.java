package org.pecia.editing.open;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.UUID;
import java.util.stream.Collectors;
import org.pecia.editing.merge.Rewrite;
import org.pecia.editing.text.Splice;

/** The one text of an open document, and where its sections start in it. */
public final class ShownText {
    private List<ShownSection> sections = new ArrayList<>();
    private Map<UUID, Integer> indexes = Map.of();
    private int[] starts = {0};

    ShownText() {}

    public int length() {
        return starts[sections.size()];
    }

    public List<ShownSection> sections() {
        return List.copyOf(sections);
    }

    /** The sections that a range touches. */
    public List<ShownSection> sections(int start, int end) {
        return sections.isEmpty() ? List.of() : List.copyOf(sections.subList(indexAt(start), indexAt(end) + 1));
    }

    public boolean has(UUID section) {
        return indexes.containsKey(section);
    }

    public int start(UUID section) {
        return starts[indexOf(section)];
    }

    public String of(UUID section) {
        return sections.get(indexOf(section)).text();
    }

    public String whole() {
        return join(sections);
    }

    String range(int start, int end) {
        int first = indexAt(start);
        return start == end
                ? ""
                : join(between(first, indexAt(end - 1))).substring(start - starts[first], end - starts[first]);
    }

    int count() {
        return sections.size();
    }

    int indexOf(UUID section) {
        return requireNonNull(indexes.get(section));
    }

    ShownSection get(int index) {
        return sections.get(index);
    }

    int start(int index) {
        return starts[index];
    }

    /** Both ends included. */
    List<ShownSection> between(int first, int last) {
        return sections.subList(first, last + 1);
    }

    /** A boundary belongs to the section that starts there, and the end of the text to the last one that has any. */
    int indexAt(int offset) {
        int wanted = Math.min(offset, length() - 1);
        int low = 0;
        int high = sections.size() - 1;
        while (low < high) {
            int middle = (low + high + 1) >>> 1;
            if (starts[middle] <= wanted) {
                low = middle;
            } else {
                high = middle - 1;
            }
        }
        return low;
    }

    /** The first of these sections gets the text of them all. */
    void put(int first, int last, String text) {
        for (int i = first; i <= last; i++) {
            sections.set(i, new ShownSection(sections.get(i).id(), i == first ? text : ""));
        }
        measure(first);
    }

    /**
     * Changes to other sections, and returns the replacements that do so, the last in the text first.
     *
     * @param known finer replacements for texts that have been compared already
     */
    List<Splice> become(List<ShownSection> next, List<Rewrite> known) {
        Map<String, Rewrite> rewrites = new HashMap<>();
        known.forEach(rewrite -> rewrites.put(rewrite.after(), rewrite));
        List<Splice> splices = new ArrayList<>();
        int oldEnd = sections.size();
        int newEnd = next.size();
        List<Integer> kept = keptInOrder(next);
        kept.add(-1);
        for (int index : kept) {
            int oldStart = index < 0 ? 0 : indexOf(next.get(index).id());
            String before = join(sections.subList(oldStart, oldEnd));
            String after = join(next.subList(Math.max(0, index), newEnd));
            if (!before.equals(after)) {
                Rewrite rewrite = rewrites.get(after);
                (rewrite != null && rewrite.before().equals(before)
                                ? rewrite.splices()
                                : List.of(Splice.between(before, after)))
                        .forEach(splice -> splices.add(splice.shifted(starts[oldStart])));
            }
            oldEnd = oldStart;
            newEnd = Math.max(0, index);
        }
        // Sections that have only been cut anew leave the text as it is.
        if (splices.size() > 1
                && next.stream().mapToInt(section -> section.text().length()).sum() == length()
                && join(next).equals(whole())) {
            splices.clear();
        }
        sections = new ArrayList<>(next);
        indexes = new HashMap<>();
        sections.forEach(section -> indexes.put(section.id(), indexes.size()));
        starts = new int[sections.size() + 1];
        measure(0);
        return splices;
    }

    /** The indexes of the most sections that have text and have kept their order, the last first. */
    private List<Integer> keptInOrder(List<ShownSection> next) {
        TreeMap<Integer, Integer> chainEnds = new TreeMap<>();
        int[] previous = new int[next.size()];
        for (int i = 0; i < next.size(); i++) {
            Integer old = indexes.get(next.get(i).id());
            if (old != null
                    && !sections.get(old).text().isEmpty()
                    && !next.get(i).text().isEmpty()) {
                Map.Entry<Integer, Integer> below = chainEnds.lowerEntry(old);
                previous[i] = below == null ? -1 : below.getValue();
                chainEnds.tailMap(old, false).pollFirstEntry();
                chainEnds.put(old, i);
            }
        }
        List<Integer> kept = new ArrayList<>();
        for (int i = chainEnds.isEmpty() ? -1 : chainEnds.lastEntry().getValue(); i >= 0; i = previous[i]) {
            kept.add(i);
        }
        return kept;
    }

    private void measure(int from) {
        for (int i = from; i < sections.size(); i++) {
            starts[i + 1] = starts[i] + sections.get(i).text().length();
        }
    }

    static String join(List<ShownSection> some) {
        return some.size() == 1
                ? some.get(0).text()
                : some.stream().map(ShownSection::text).collect(Collectors.joining());
    }
}
