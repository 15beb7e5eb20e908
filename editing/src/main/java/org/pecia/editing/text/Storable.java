package org.pecia.editing.text;

import java.util.Locale;
import org.pecia.editing.PeciaException;

/** PostgreSQL rejects NUL, and its driver silently turns half a surrogate pair into "?". Neither may get that far. */
public final class Storable {
    private Storable() {}

    /** Refuses text that cannot be stored as it is, naming {@code what} and the line. */
    public static void check(String text, String what) {
        int line = 1;
        for (int i = 0; i < text.length(); ) {
            int c = text.codePointAt(i);
            if (!isStorable(c)) {
                throw PeciaException.badInput(String.format(
                        Locale.ROOT,
                        "%s holds the character U+%04X in line %d, which is not text. Remove it and try again.",
                        what,
                        c,
                        line));
            }
            line += c == '\n' ? 1 : 0;
            i += Character.charCount(c);
        }
    }

    /** For typed and pasted text: what cannot be stored becomes a visible replacement character. */
    public static String mend(String text) {
        StringBuilder mended = new StringBuilder(text.length());
        Lines.toLf(text).codePoints().forEach(c -> mended.appendCodePoint(isStorable(c) ? c : 0xFFFD));
        return mended.toString();
    }

    private static boolean isStorable(int codePoint) {
        return codePoint != 0 && (codePoint < Character.MIN_SURROGATE || codePoint > Character.MAX_SURROGATE);
    }
}
