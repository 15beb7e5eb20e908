package org.pecia.editing.merge;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/** Cuts text into words, runs of spaces and single other characters. Each CJK character is a word. */
public final class Words {
    private static final Set<Character.UnicodeScript> UNSPACED = EnumSet.of(
            Character.UnicodeScript.HAN,
            Character.UnicodeScript.HIRAGANA,
            Character.UnicodeScript.KATAKANA,
            Character.UnicodeScript.HANGUL);
    private static final int ZERO_WIDTH_JOINER = 0x200D;

    private Words() {}

    public static List<String> split(String text) {
        List<String> words = new ArrayList<>();
        int start = 0;
        while (start < text.length()) {
            int first = text.codePointAt(start);
            int previous = first;
            int end = start + Character.charCount(first);
            while (end < text.length() && continues(first, previous, text.codePointAt(end))) {
                previous = text.codePointAt(end);
                end += Character.charCount(previous);
            }
            words.add(text.substring(start, end));
            start = end;
        }
        return words;
    }

    private static boolean continues(int first, int previous, int next) {
        if (first == '\n' || next == '\n') {
            return false;
        }
        return isAttached(next)
                || previous == ZERO_WIDTH_JOINER
                || (isLetter(first) && isLetter(next))
                || (isSpace(first) && isSpace(next));
    }

    private static boolean isLetter(int c) {
        return (Character.isLetterOrDigit(c) || c == '_')
                && (c < 0x1100 || !UNSPACED.contains(Character.UnicodeScript.of(c)));
    }

    private static boolean isSpace(int c) {
        return c == ' ' || c == '\t';
    }

    /** Accents, joiners and skin tones, which mean nothing apart from the character before them. */
    private static boolean isAttached(int c) {
        int type = Character.getType(c);
        return type == Character.NON_SPACING_MARK
                || type == Character.COMBINING_SPACING_MARK
                || type == Character.ENCLOSING_MARK
                || c == ZERO_WIDTH_JOINER
                || (c >= 0x1F3FB && c <= 0x1F3FF);
    }
}
