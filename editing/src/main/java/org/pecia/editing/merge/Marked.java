package org.pecia.editing.merge;

import java.util.ArrayList;
import java.util.List;

/** A piece of text in a word-by-word comparison. */
public record Marked(String text, Kind kind) {
    public enum Kind {
        SAME,
        ADDED,
        REMOVED
    }

    /** The side's text with its new words marked, and the base's words that it dropped shown where they stood. */
    public static List<Marked> between(String base, String side) {
        List<String> before = Words.split(base);
        List<String> after = Words.split(side);
        List<Marked> pieces = new ArrayList<>();
        int position = 0;
        for (Edit edit : phrases(Diff.between(before, after), after)) {
            add(pieces, after.subList(position, edit.start()), Kind.SAME);
            add(pieces, before.subList(edit.from(), edit.to()), Kind.REMOVED);
            add(pieces, after.subList(edit.start(), edit.end()), Kind.ADDED);
            position = edit.end();
        }
        add(pieces, after.subList(position, after.size()), Kind.SAME);
        return pieces;
    }

    /** Changed words with only a space between them read as one changed phrase. */
    private static List<Edit> phrases(List<Edit> edits, List<String> after) {
        List<Edit> phrases = new ArrayList<>();
        for (Edit edit : edits) {
            Edit last = phrases.isEmpty() ? null : phrases.get(phrases.size() - 1);
            if (last != null
                    && edit.start() == last.end() + 1
                    && after.get(last.end()).equals(" ")) {
                phrases.set(phrases.size() - 1, new Edit(last.from(), edit.to(), last.start(), edit.end()));
            } else {
                phrases.add(edit);
            }
        }
        return phrases;
    }

    private static void add(List<Marked> pieces, List<String> words, Kind kind) {
        if (!words.isEmpty()) {
            pieces.add(new Marked(String.join("", words), kind));
        }
    }
}
