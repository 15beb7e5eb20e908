package org.pecia.editing.merge;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.pecia.editing.text.Splice;

/** The smallest replacements, word by word, that turn one text into another. The last comes first, so none shifts the next. */
public record Rewrite(String before, String after, List<Splice> splices) {
    /** Blocks. */
    public static Rewrite of(String before, String after) {
        Deque<Splice> splices = new ArrayDeque<>();
        int position = 0;
        for (Marked piece : Marked.between(before, after)) {
            int end = position
                    + (piece.kind() == Marked.Kind.ADDED ? 0 : piece.text().length());
            if (piece.kind() == Marked.Kind.REMOVED) {
                splices.push(new Splice(position, end, ""));
            } else if (piece.kind() == Marked.Kind.ADDED) {
                int start = !splices.isEmpty() && splices.getFirst().end() == position
                        ? splices.pop().start()
                        : position;
                splices.push(Splice.between(before.substring(start, end), piece.text())
                        .shifted(start));
            }
            position = end;
        }
        return new Rewrite(before, after, List.copyOf(splices));
    }
}
