package org.pecia.editing.merge;

import java.util.ArrayList;
import java.util.List;
import org.pecia.editing.text.Lines;

/**
 * A three-way merge: by lines, and by words where the lines conflict. Its chunks are whole lines, and joined they are
 * the three texts.
 */
public record Merge(List<Chunk> chunks) {
    public static Merge of(String base, String mine, String theirs) {
        List<Chunk> chunks = new ArrayList<>();
        for (Chunk lines : Alignment.of(Lines.split(base), Lines.split(mine), Lines.split(theirs))) {
            if (lines.conflicts()) {
                chunks.addAll(inLines(Alignment.of(
                        Words.split(lines.base()), Words.split(lines.mine()), Words.split(lines.theirs()))));
            } else {
                chunks.add(lines);
            }
        }
        return new Merge(List.copyOf(chunks));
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
