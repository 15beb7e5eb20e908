package org.pecia.editing.merge;

import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * A stretch of the three texts, and what they merge to.
 *
 * @param ifMine the merge if my words win wherever the two sides clash; their other changes are in it
 * @param ifTheirs the same with their words
 */
public record Chunk(String base, String mine, String theirs, String ifMine, String ifTheirs) {
    /** The merge that takes no look inside. It is clean if at most one side changed, or both made the same change. */
    static Chunk of(String base, String mine, String theirs) {
        return new Chunk(base, mine, theirs, mine.equals(base) ? theirs : mine, theirs.equals(base) ? mine : theirs);
    }

    public static Chunk join(List<Chunk> chunks) {
        return new Chunk(
                join(chunks, Chunk::base),
                join(chunks, Chunk::mine),
                join(chunks, Chunk::theirs),
                join(chunks, Chunk::ifMine),
                join(chunks, Chunk::ifTheirs));
    }

    private static String join(List<Chunk> chunks, Function<Chunk, String> side) {
        return chunks.stream().map(side).collect(Collectors.joining());
    }

    Chunk mergedTo(String text) {
        return new Chunk(base, mine, theirs, text, text);
    }

    public boolean conflicts() {
        return !ifMine.equals(ifTheirs);
    }

    public boolean unchanged() {
        return mine.equals(base) && theirs.equals(base);
    }
}
