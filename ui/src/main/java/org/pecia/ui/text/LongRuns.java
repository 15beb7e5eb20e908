package org.pecia.ui.text;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.IntFunction;
import org.pecia.editing.text.Lines;

/**
 * Hides the bulk of a data URI, or the rest of an endless line, behind one character. Laying out a line of 100,000 characters takes seconds for each
 * keystroke, and nobody edits the inside of one.
 *
 * <p>The stand-ins are unpaired low surrogates, which no stored or pasted text can hold.
 */
final class LongRuns {
    private static final int SHORTEST = 1000;
    private static final int SHOWN = 48;
    private static final int MOST = Character.MAX_LOW_SURROGATE - Character.MIN_LOW_SURROGATE + 1;

    private static final int LONGEST_LINE = 30_000;
    private static final int LINE_SHOWN = 5_000;

    private final List<String> hidden = new ArrayList<>();

    String fold(String text) {
        StringBuilder folded = new StringBuilder();
        int copied = 0;
        for (int start = 0, end; start < text.length(); start = end) {
            end = Lines.endOf(text, start);
            if (end - start >= SHORTEST) {
                folded.append(text, copied, start).append(foldLine(foldRuns(text.substring(start, end))));
                copied = end;
            }
        }
        return copied == 0 ? text : folded.append(text, copied, text.length()).toString();
    }

    private String foldLine(String line) {
        if (line.length() <= LONGEST_LINE) {
            return line;
        }
        int cut = line.offsetByCodePoints(0, LINE_SHOWN);
        int end = line.endsWith("\n") ? line.length() - 1 : line.length();
        int index = indexOf(unfold(line.substring(cut, end)));
        return index < 0
                ? line
                : line.substring(0, cut) + (char) (Character.MIN_LOW_SURROGATE + index) + line.substring(end);
    }

    private String foldRuns(String text) {
        StringBuilder folded = new StringBuilder();
        int copied = 0;
        for (int start = 0; start < text.length(); start++) {
            int end = start;
            while (end < text.length() && isRunCharacter(text.charAt(end))) {
                end++;
            }
            int index = end - start < SHORTEST ? -1 : indexOf(text.substring(start + SHOWN, end));
            if (index >= 0) {
                folded.append(text, copied, start + SHOWN).append((char) (Character.MIN_LOW_SURROGATE + index));
                copied = end;
            }
            start = end;
        }
        return copied == 0 ? text : folded.append(text, copied, text.length()).toString();
    }

    String unfold(String text) {
        return hidden.isEmpty() ? text : replace(text, index -> index < hidden.size() ? hidden.get(index) : "\uFFFD");
    }

    /** Calls back with the offset of each stand-in, and the length of what it hides. */
    void forEachStandIn(String text, BiConsumer<Integer, Integer> found) {
        for (int i = 0; i < text.length() && !hidden.isEmpty(); i += Character.charCount(text.codePointAt(i))) {
            if (Character.isLowSurrogate(text.charAt(i))) {
                found.accept(i, unfold(text.substring(i, i + 1)).length());
            }
        }
    }

    /** Forgets what is hidden. Nothing may still refer to it, not even the undo history. */
    void clear() {
        hidden.clear();
    }

    /** Takes on what another has hidden, in place of its own. */
    void become(LongRuns other) {
        clear();
        hidden.addAll(other.hidden);
    }

    /** The text as it is drawn, of the same length. */
    static String display(String text) {
        return replace(text, index -> "…");
    }

    private int indexOf(String run) {
        if (!hidden.contains(run) && hidden.size() < MOST) {
            hidden.add(run);
        }
        return hidden.indexOf(run);
    }

    private static boolean isRunCharacter(char c) {
        return c > ' ' && c <= '~' && "()<>\"'".indexOf(c) < 0;
    }

    private static String replace(String text, IntFunction<String> replacement) {
        StringBuilder replaced = new StringBuilder(text.length());
        text.codePoints().forEach(c -> {
            if (c >= Character.MIN_LOW_SURROGATE && c <= Character.MAX_LOW_SURROGATE) {
                replaced.append(replacement.apply(c - Character.MIN_LOW_SURROGATE));
            } else {
                replaced.appendCodePoint(c);
            }
        });
        return replaced.toString();
    }
}
