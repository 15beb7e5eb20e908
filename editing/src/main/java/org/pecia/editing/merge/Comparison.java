package org.pecia.editing.merge;

import java.util.ArrayList;
import java.util.List;

/**
 * A merge as the conflict dialog shows it: a row for each chunk, with the changed words marked.
 *
 * @param clash what the choice is about: my words as removed ones, and theirs as added ones
 */
public record Comparison(Chunk chunk, List<Marked> mine, List<Marked> theirs, List<Marked> clash) {
    /** Unchanged chunks in a row become one. */
    public static List<Comparison> of(Merge merge) {
        List<Comparison> rows = new ArrayList<>();
        List<Chunk> unchanged = new ArrayList<>();
        for (Chunk chunk : merge.chunks()) {
            if (chunk.unchanged()) {
                unchanged.add(chunk);
            } else {
                addUnchanged(unchanged, rows);
                rows.add(new Comparison(
                        chunk,
                        Marked.between(chunk.base(), chunk.mine()),
                        Marked.between(chunk.base(), chunk.theirs()),
                        Marked.between(chunk.ifMine(), chunk.ifTheirs())));
            }
        }
        addUnchanged(unchanged, rows);
        return rows;
    }

    public static Comparison unchanged(String text) {
        List<Marked> plain = List.of(new Marked(text, Marked.Kind.SAME));
        return new Comparison(Chunk.of(text, text, text), plain, plain, plain);
    }

    private static void addUnchanged(List<Chunk> unchanged, List<Comparison> rows) {
        if (!unchanged.isEmpty()) {
            rows.add(unchanged(Chunk.join(unchanged).base()));
            unchanged.clear();
        }
    }
}
