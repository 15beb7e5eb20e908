package org.pecia.editing.text;

import java.util.ArrayList;
import java.util.List;

/** Lines of LF text. */
public final class Lines {
    private Lines() {}

    /** The lines with their line ends, so that joining them gives the text back. */
    public static List<String> split(String text) {
        List<String> lines = new ArrayList<>();
        int start = 0;
        while (start < text.length()) {
            int end = endOf(text, start);
            lines.add(text.substring(start, end));
            start = end;
        }
        return lines;
    }

    /** The number of line ends. */
    public static int count(CharSequence text) {
        int count = 0;
        for (int i = 0; i < text.length(); i++) {
            count += text.charAt(i) == '\n' ? 1 : 0;
        }
        return count;
    }

    public static int startOf(String text, int offset) {
        return text.lastIndexOf('\n', offset - 1) + 1;
    }

    /** The offset after the line at {@code offset}, its line end included. */
    public static int endOf(String text, int offset) {
        int end = text.indexOf('\n', offset);
        return end < 0 ? text.length() : end + 1;
    }

    /** The text with its last line ended, unless it is empty. */
    public static String ended(String text) {
        return text.isEmpty() || text.endsWith("\n") ? text : text + "\n";
    }

    public static String toLf(String text) {
        return text.replace("\r\n", "\n").replace('\r', '\n');
    }
}
