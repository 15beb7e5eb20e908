package org.pecia.editing.find;

import java.util.Comparator;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.pecia.editing.merge.Anchor;

/**
 * Something that was found in a section, with a little of its line on either side.
 *
 * @param document null for the open one
 * @param where what a list says about the place
 */
public record Hit(
        @Nullable UUID document,
        String where,
        UUID section,
        String title,
        int offset,
        String before,
        String words,
        String after) {
    private static final int BEFORE = 40;
    private static final int AFTER = 90;

    public static Hit at(Anchor place, UUID section, String title) {
        String text = place.text();
        String before = text.substring(Math.max(0, place.start() - BEFORE), place.start());
        String after = text.substring(place.end(), Math.min(text.length(), place.end() + AFTER));
        return new Hit(
                null,
                "",
                section,
                title,
                place.start(),
                before.contains("\n") || place.start() <= BEFORE
                        ? before.substring(before.lastIndexOf('\n') + 1).stripLeading()
                        : "…" + before.replaceFirst("^(\\S{0,15} |[\\uDC00-\\uDFFF])", ""),
                place.quote(),
                after.contains("\n") || after.length() < AFTER
                        ? after.lines().findFirst().orElse("").stripTrailing()
                        : after.replaceFirst("( \\S{0,15}|[\\uD800-\\uDBFF])$", "") + "…");
    }

    public Hit inDocument(UUID id, String name, int shift) {
        return new Hit(id, name, section, title, offset + shift, before, words, after);
    }

    public Hit titled(String other) {
        return new Hit(document, where, section, other, offset, before, words, after);
    }

    public Hit because(String reason) {
        return new Hit(document, reason, section, title, offset, before, words, after);
    }

    public String snippet() {
        return before + words + after;
    }

    /** The words in a text that may have changed since: those nearest to where they were. */
    public Optional<Anchor> in(String text) {
        return IntStream.of(text.indexOf(words, offset), text.lastIndexOf(words, offset))
                .filter(start -> start >= 0)
                .boxed()
                .min(Comparator.comparingInt(start -> Math.abs(start - offset)))
                .map(start -> new Anchor(text, start, start + words.length()));
    }
}
