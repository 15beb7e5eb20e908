package org.pecia.editing.typing;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.pecia.editing.text.Lines;

/** A text and what is selected in it. A typing command takes one and returns another. */
public record Selection(String text, int start, int end) {
    public String selected() {
        return text.substring(start, end);
    }

    /** Replaces a range, and selects {@code selectFrom} until {@code selectTo} of what is put there. */
    Selection replace(int from, int to, String put, int selectFrom, int selectTo) {
        return new Selection(text.substring(0, from) + put + text.substring(to), from + selectFrom, from + selectTo);
    }

    /** Where the first selected line starts. */
    int lineStart() {
        return Lines.startOf(text, start);
    }

    /** Where the last selected line ends, before its line end. A selection that only touches a line leaves it out. */
    int lineEnd() {
        int found = text.indexOf('\n', end > start ? end - 1 : end);
        return found < 0 ? text.length() : found;
    }

    List<String> lines() {
        return List.of(text.substring(lineStart(), lineEnd()).split("\n", -1));
    }

    /** Replaces the selected lines with ones that differ at their starts. */
    Selection withLines(List<String> lines) {
        String put = String.join("\n", lines);
        int caret = Math.max(0, put.length() - (lineEnd() - start));
        return replace(lineStart(), lineEnd(), put, start == end ? caret : 0, start == end ? caret : put.length());
    }

    /** Whether it starts inside a fenced code block or formula, going by the fences above it. */
    public boolean isInCode() {
        String open = "";
        Matcher fence = Pattern.compile("(?m)^[ >]*+(`{3,}+(?![^\\n]*`)|~{3,}+|\\$\\$(?= *+$))")
                .matcher(text)
                .region(0, lineStart());
        while (fence.find()) {
            open = open.isEmpty() ? fence.group(1) : fence.group(1).startsWith(open) ? "" : open;
        }
        return !open.isEmpty();
    }
}
