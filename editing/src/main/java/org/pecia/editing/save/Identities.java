package org.pecia.editing.save;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pecia.editing.document.SectionText;
import org.pecia.editing.markdown.Headings;
import org.pecia.editing.markdown.Piece;
import org.pecia.editing.store.SavePlan;

/** Decides which piece of an edited passage is which of its former sections. The others are new. */
final class Identities {
    private final List<SectionText> former;
    private final List<Piece> pieces;
    /** For each piece, the index of its former section, or -1. */
    private final int[] origin;

    private final BitSet taken = new BitSet();

    private Identities(List<SectionText> former, List<Piece> pieces) {
        this.former = former;
        this.pieces = pieces;
        this.origin = new int[pieces.size()];
        Arrays.fill(origin, -1);
    }

    /** A piece is first known by its whole text, then by its title, then by the text below its heading, and last by its place. */
    static List<SavePlan.Part> assign(List<SectionText> base, List<SectionText> removed, List<Piece> pieces) {
        List<SectionText> former =
                Stream.concat(base.stream(), removed.stream()).toList();
        Identities identities = new Identities(former, pieces);
        identities.matchBy(piece -> piece.text().strip());
        identities.matchBy(piece -> piece.level() == 0 ? "\n" : piece.title());
        // Only their text or title brings removed sections back.
        identities.taken.set(base.size(), former.size());
        identities.matchBy(piece ->
                piece.level() == 0 ? "" : Headings.removed(piece.text()).strip());
        identities.matchByPlace(base.size());
        return IntStream.range(0, pieces.size())
                .mapToObj(i -> new SavePlan.Part(
                        identities.origin[i] < 0
                                ? UUID.randomUUID()
                                : former.get(identities.origin[i]).id(),
                        pieces.get(i)))
                .toList();
    }

    private void matchBy(Function<Piece, String> key) {
        Map<String, Deque<Integer>> free = new HashMap<>();
        for (int i = taken.nextClearBit(0); i < former.size(); i = taken.nextClearBit(i + 1)) {
            free.computeIfAbsent(key.apply(former.get(i).piece()), any -> new ArrayDeque<>())
                    .add(i);
        }
        free.remove("");
        for (int i = 0; i < origin.length; i++) {
            Deque<Integer> candidates = origin[i] < 0 ? free.get(key.apply(pieces.get(i))) : null;
            if (candidates != null && !candidates.isEmpty()) {
                match(i, candidates.remove());
            }
        }
    }

    /** A piece that follows the same section as a former one did is that one, rewritten. */
    private void matchByPlace(int kept) {
        int next = 0;
        for (int i = 0; i < origin.length; i++) {
            // Text typed above a heading is new, and the heading's section stays itself.
            boolean opening = pieces.get(i).level() == 0 && pieces.size() > 1;
            if (origin[i] < 0 && !opening && next < former.size() && !taken.get(next)) {
                match(i, next);
            }
            next = origin[i] < 0 || origin[i] >= kept ? next : origin[i] + 1;
        }
    }

    private void match(int piece, int section) {
        origin[piece] = section;
        taken.set(section);
    }
}
