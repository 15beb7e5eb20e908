package org.pecia.editing.merge;

import java.util.List;
import java.util.Optional;

/** A range in one version of a text, which can be found again in another. */
public record Anchor(String text, int start, int end) {
    public Anchor {
        end = Math.min(end, text.length());
        start = Math.min(start, end);
    }

    public String quote() {
        return text.substring(start, end);
    }

    /** The same words in another version, or the words that replaced them. Empty if they were deleted. */
    public Optional<Anchor> in(String other) {
        if (other.equals(text)) {
            return Optional.of(this);
        }
        String quote = quote();
        int found = other.indexOf(quote);
        // Words that stand once in each version are found wherever they have moved.
        if (found >= 0 && found == other.lastIndexOf(quote) && text.indexOf(quote) == text.lastIndexOf(quote)) {
            return Optional.of(new Anchor(other, found, found + quote.length()));
        }
        List<Marked> pieces = Marked.between(text, other);
        return Optional.of(new Anchor(other, follow(pieces, start, false), follow(pieces, end, true)))
                .filter(anchor -> !anchor.quote().isBlank());
    }

    /** An offset inside replaced words goes to the start of what replaced them, or if it is an end, to their end. */
    private static int follow(List<Marked> pieces, int offset, boolean isEnd) {
        int before = 0;
        int after = 0;
        for (int i = 0; i < pieces.size(); i++) {
            int length = pieces.get(i).text().length();
            Marked.Kind kind = pieces.get(i).kind();
            if (kind != Marked.Kind.ADDED && (isEnd ? offset <= before + length : offset < before + length)) {
                boolean replaced = i + 1 < pieces.size() && pieces.get(i + 1).kind() == Marked.Kind.ADDED;
                return kind == Marked.Kind.SAME
                        ? after + offset - before
                        : after + (isEnd && replaced ? pieces.get(i + 1).text().length() : 0);
            }
            before += kind == Marked.Kind.ADDED ? 0 : length;
            after += kind == Marked.Kind.REMOVED ? 0 : length;
        }
        return after;
    }
}
