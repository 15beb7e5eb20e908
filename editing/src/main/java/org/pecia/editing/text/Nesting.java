package org.pecia.editing.text;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Tells in one pass, without a parse, how deeply quotes and lists are nested: on one line, or by indenting. */
final class Nesting {
    private static final int TAB = 4;
    private static final Pattern ITEM = Pattern.compile("(?:[-+*]|\\d{1,9}+[.)])(?=[ \\t])");
    private static final Pattern RULE = Pattern.compile("[-*_ \\t]*+\\n?");
    private static final Pattern FENCE = Pattern.compile("(`{3,}+|~{3,}+)[^`]*+");

    /** For each open item, the column after its marker. */
    private final Deque<Integer> items = new ArrayDeque<>();

    private final String text;
    private final Matcher matcher;
    /** The marks that opened the code which the line is in. */
    private String fence = "";

    private Nesting(String text) {
        this.text = text;
        this.matcher = ITEM.matcher(text);
    }

    /** Counted from 1, or 0 if there is none. */
    static int firstLineDeeperThan(int most, String text) {
        Nesting nesting = new Nesting(text);
        for (int start = 0, line = 1; start < text.length(); start = Lines.endOf(text, start), line++) {
            if (nesting.depth(start, Lines.endOf(text, start), most) > most) {
                return line;
            }
        }
        return 0;
    }

    private int depth(int start, int end, int most) {
        int quotes = 0;
        int column = 0;
        int at = start;
        while (at < end && quotes + items.size() <= most) {
            char letter = text.charAt(at);
            int width = 1;
            if (letter == '>') {
                quotes += fence.isEmpty() ? 1 : 0;
            } else if (letter == '\t') {
                column += TAB - 1 - column % TAB;
            } else if (letter == '\n') {
                return 0;
            } else if (letter != ' ') {
                while (!items.isEmpty() && items.element() >= column) {
                    items.pop();
                }
                if (!fence.isEmpty()
                        || Character.isLetter(letter)
                        || at(RULE, at, end).matches()
                        || !at(ITEM, at, end).lookingAt()) {
                    followFence(at, end);
                    break;
                }
                width = matcher.end() - at;
                items.push(column + width);
            }
            at += width;
            column += width;
        }
        return quotes + items.size();
    }

    private void followFence(int at, int end) {
        if ((text.charAt(at) == '`' || text.charAt(at) == '~')
                && at(FENCE, at, end).matches()) {
            if (fence.isEmpty()) {
                fence = matcher.group(1);
            } else if (text.startsWith(fence, at)
                    && text.substring(matcher.end(1), end).isBlank()) {
                fence = "";
            }
        }
    }

    private Matcher at(Pattern pattern, int start, int end) {
        return matcher.usePattern(pattern).region(start, end);
    }
}
