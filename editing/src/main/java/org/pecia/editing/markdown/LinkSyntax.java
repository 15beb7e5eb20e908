package org.pecia.editing.markdown;

import com.vladsch.flexmark.ast.Reference;
import com.vladsch.flexmark.ast.util.Parsing;
import com.vladsch.flexmark.util.sequence.BasedSequence;
import com.vladsch.flexmark.util.sequence.Escaping;
import java.util.function.Consumer;

/** The parts of links and their definitions. Each scan gives the offset after its part, or {@link #NONE}. */
final class LinkSyntax {
    static final int NONE = -1;

    private static final int LONGEST_LABEL = 999;
    private static final int MOST_PARENTHESES = 32;

    private LinkSyntax() {}

    /** Reads the definitions that a paragraph starts with, and returns the start of the line after them. */
    static int definitions(BasedSequence text, Consumer<Reference> reader) {
        int start = 0;
        for (int end = definition(text, 0, reader); end != NONE; end = definition(text, start, reader)) {
            start = end;
        }
        return start;
    }

    private static int definition(BasedSequence text, int from, Consumer<Reference> reader) {
        int start = spaces(text, from);
        int colon = label(text, start);
        if (colon == NONE
                || text.safeCharAt(colon) != ':'
                || text.subSequence(start + 1, colon - 1).isBlank()) {
            return NONE;
        }
        int address = spacesAndLineEnd(text, colon + 1);
        int addressEnd = destination(text, address);
        if (addressEnd <= address) {
            return NONE;
        }
        int title = spacesAndLineEnd(text, addressEnd);
        int titleEnd = title > addressEnd ? title(text, title) : NONE;
        boolean titled = titleEnd != NONE && lineEnd(text, titleEnd) != NONE;
        int end = lineEnd(text, titled ? titleEnd : addressEnd);
        if (end != NONE) {
            reader.accept(new Reference(
                    text.subSequence(start, colon + 1),
                    text.subSequence(address, addressEnd),
                    titled ? text.subSequence(title, titleEnd) : null));
        }
        return end;
    }

    static int label(BasedSequence text, int start) {
        return text.safeCharAt(start) == '[' ? enclosed(text, start, ']', "[", LONGEST_LABEL) : NONE;
    }

    static int title(BasedSequence text, int start) {
        char opening = text.safeCharAt(start);
        return switch (opening) {
            case '"', '\'' -> enclosed(text, start, opening, "", text.length());
            case '(' -> enclosed(text, start, ')', "(", text.length());
            default -> NONE;
        };
    }

    static int destination(BasedSequence text, int start) {
        if (text.safeCharAt(start) == '<') {
            return enclosed(text, start, '>', "<\n\r", text.length());
        }
        int open = 0;
        int at = start;
        for (; at < text.length() && open <= MOST_PARENTHESES; at += width(text, at)) {
            char letter = text.charAt(at);
            if (letter <= ' ' || (letter == ')' && open == 0)) {
                break;
            }
            open += letter == '(' ? 1 : letter == ')' ? -1 : 0;
        }
        return open == 0 ? at : NONE;
    }

    private static int enclosed(BasedSequence text, int start, char closing, String forbidden, int longest) {
        for (int at = start + 1; at < text.length() && at - start - 1 <= longest; at += width(text, at)) {
            char letter = text.charAt(at);
            if (letter == closing) {
                return at + 1;
            }
            if (forbidden.indexOf(letter) >= 0) {
                break;
            }
        }
        return NONE;
    }

    /** An escaped mark is two characters. */
    private static int width(BasedSequence text, int at) {
        return text.charAt(at) == '\\' && Escaping.ESCAPABLE_CHARS.indexOf(text.safeCharAt(at + 1)) >= 0 ? 2 : 1;
    }

    private static int spaces(BasedSequence text, int from) {
        int at = from;
        while (Parsing.isSpaceOrTab(text, at)) {
            at++;
        }
        return at;
    }

    static int spacesAndLineEnd(BasedSequence text, int from) {
        return spaces(text, Math.max(from, lineEnd(text, from)));
    }

    private static int lineEnd(BasedSequence text, int from) {
        int start = spaces(text, from);
        int at = text.safeCharAt(start) == '\r' ? start + 1 : start;
        at += text.safeCharAt(at) == '\n' ? 1 : 0;
        return at > start || at == text.length() ? at : NONE;
    }
}
