package org.pecia.editing.merge;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A stretch of the three texts, and what they merge to.
 *
 * @param merged null if the two sides conflict
 */
public record Chunk(
        String base, String mine, String theirs, @Nullable String merged) {
    /** The merge that needs no look inside: at most one side changed, or both made the same change. */
    static Chunk of(String base, String mine, String theirs) {
        return new Chunk(
                base,
                mine,
                theirs,
                mine.equals(base) ? theirs : theirs.equals(base) || theirs.equals(mine) ? mine : null);
    }

    static Chunk join(List<Chunk> chunks) {
        boolean clean = chunks.stream().noneMatch(Chunk::conflicts);
        return new Chunk(
                join(chunks, Chunk::base),
                join(chunks, Chunk::mine),
                join(chunks, Chunk::theirs),
                clean ? join(chunks, chunk -> requireNonNull(chunk.merged)) : null);
    }

    private static String join(List<Chunk> chunks, Function<Chunk, String> side) {
        return chunks.stream().map(side).collect(Collectors.joining());
    }

    public boolean conflicts() {
        return merged == null;
    }

    public boolean unchanged() {
        return mine.equals(base) && theirs.equals(base);
    }
}
