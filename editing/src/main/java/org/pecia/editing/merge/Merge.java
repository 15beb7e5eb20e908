package org.pecia.editing.merge;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.pecia.editing.merge.Alignment.Stretch;
import org.pecia.editing.text.Lines;

/**
 * A three-way merge: by lines, and by words where the lines conflict. What still conflicts may need no person: {@link Items},
 * {@link Rewrapping} and {@link MovedParagraphs} each know a kind. Its chunks are whole lines, and joined they are the
 * three texts.
 */
public record Merge(List<Chunk> chunks) {
    public static Merge of(String base, String mine, String theirs) {
        Merge merge = inPlace(base, mine, theirs);
        return merge.isClean()
                ? merge
                : MovedParagraphs.merge(base, mine, theirs)
                        .filter(moved -> moved.conflicts() < merge.conflicts())
                        .orElse(merge);
    }

    /** The merge that takes a move for a removal and an addition. */
    static Merge inPlace(String base, String mine, String theirs) {
        List<String> was = Lines.split(base);
        List<String> my = Lines.split(mine);
        List<String> their = Lines.split(theirs);
        Clashes clashes = new Clashes(base, mine, theirs);
        List<Chunk> chunks = new ArrayList<>();
        for (Stretch stretch : Alignment.stretches(was, my, their)) {
            Chunk lines = stretch.chunk(was, my, their);
            chunks.addAll(lines.conflicts() ? closer(lines, () -> clashes.at(stretch)) : List.of(lines));
        }
        return new Merge(List.copyOf(chunks));
    }

    private static List<Chunk> closer(Chunk lines, Supplier<Clash> read) {
        List<Chunk> words = inLines(
                Alignment.chunks(Words.split(lines.base()), Words.split(lines.mine()), Words.split(lines.theirs())));
        if (words.stream().noneMatch(Chunk::conflicts)) {
            return words;
        }
        Clash clash = read.get();
        return Items.merge(clash)
                .or(() -> Rewrapping.merge(clash))
                .map(text -> List.of(lines.mergedTo(text)))
                .orElse(words);
    }

    /** Regroups chunks of words, cutting wherever all three texts end a line together. */
    private static List<Chunk> inLines(List<Chunk> words) {
        List<Chunk> chunks = new ArrayList<>();
        List<Chunk> open = new ArrayList<>();
        for (Chunk chunk : words) {
            if (!chunk.unchanged()) {
                open.add(chunk);
                continue;
            }
            for (String line : Lines.split(chunk.base())) {
                open.add(Chunk.of(line, line, line));
                if (line.endsWith("\n")) {
                    close(open, chunks);
                }
            }
        }
        close(open, chunks);
        return chunks;
    }

    private static void close(List<Chunk> open, List<Chunk> chunks) {
        if (open.isEmpty()) {
            return;
        }
        Chunk chunk = Chunk.join(open);
        open.clear();
        int last = chunks.size() - 1;
        // Conflicts in a row are one decision, as they are most often one sentence.
        if (last >= 0 && chunk.conflicts() && chunks.get(last).conflicts()) {
            chunks.set(last, Chunk.join(List.of(chunks.get(last), chunk)));
        } else {
            chunks.add(chunk);
        }
    }

    public int conflicts() {
        return (int) chunks.stream().filter(Chunk::conflicts).count();
    }

    public boolean isClean() {
        return conflicts() == 0;
    }

    /** The merged text, with git's markers around each conflict. */
    public String text() {
        StringBuilder text = new StringBuilder();
        for (Chunk chunk : chunks) {
            text.append(
                    !chunk.conflicts()
                            ? chunk.ifMine()
                            : "<<<<<<< ours\n" + Lines.ended(chunk.mine()) + "=======\n" + Lines.ended(chunk.theirs())
                                    + ">>>>>>> theirs\n");
        }
        return text.toString();
    }
}
