package org.pecia.editing.open;

import static java.util.Objects.requireNonNullElse;

import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.pecia.editing.follow.Suggested;
import org.pecia.editing.text.Splice;

/** A comment's words, or one replacement that is suggested, where it stands in the shown text. It moves as the text changes. */
public final class Mark {
    private final UUID id;
    private final @Nullable String author;
    private final String inserted;
    private int start;
    private int end;

    /** A comment's has no author. */
    Mark(UUID id, @Nullable String author, Splice range) {
        this.id = id;
        this.author = author;
        this.inserted = range.inserted();
        this.start = range.start();
        this.end = range.end();
    }

    /** Its thread's or its suggestion's. */
    public UUID id() {
        return id;
    }

    public boolean isSuggestion() {
        return author != null;
    }

    public String author() {
        return requireNonNullElse(author, "");
    }

    public int start() {
        return start;
    }

    public int end() {
        return end;
    }

    /** What is suggested in place of its words. The page shows it after them. */
    public String inserted() {
        return inserted;
    }

    Splice splice() {
        return new Splice(start, end, inserted);
    }

    /**
     * Returns whether it still has its words.
     *
     * @param pushed whether what is inserted at a suggested insertion goes in front of that
     */
    boolean follow(Splice change, boolean pushed) {
        if (change.start() > end) {
            return true;
        }
        boolean cut = Suggested.cuts(change, start, end);
        if (!cut && change.end() <= start && (change.start() < end || (pushed && change.start() == change.end()))) {
            start += change.growth();
            end += change.growth();
        } else if (cut && !isSuggestion()) {
            start = start <= change.start()
                    ? start
                    : change.start() + change.inserted().length();
            end = end >= change.end() ? end + change.growth() : change.start();
        }
        return isSuggestion() ? !cut : start < end;
    }
}
