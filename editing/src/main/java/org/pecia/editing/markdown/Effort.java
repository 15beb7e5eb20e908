package org.pecia.editing.markdown;

import org.pecia.editing.text.Lines;
import org.pecia.editing.text.Metered;

/** Refuses, by a quick count, the texts on which flexmark's inline parser would spend minutes or gigabytes without reading. */
final class Effort {
    private static final int MOST_LINES = 200_000;
    private static final int MOST_MARKS = 10_000;
    private static final int MOST_CELLS = 500_000;

    private Effort() {}

    static void check(String text) {
        int lines = 0;
        int marks = 0;
        int rows = 0;
        long columns = 0;
        for (int start = 0; start < text.length(); start = Lines.endOf(text, start)) {
            String line = text.substring(start, Lines.endOf(text, start)).strip();
            boolean blank = line.isEmpty();
            marks = blank || line.startsWith("|") || line.startsWith("* ") || line.startsWith("- ") ? 0 : marks;
            marks += (int) line.chars()
                    .filter(letter -> letter == '*' || letter == '_' || letter == '~')
                    .count();
            rows = blank ? 0 : rows + 1;
            columns = blank
                    ? 0
                    : Math.max(
                            columns,
                            line.contains("-")
                                    ? line.chars()
                                            .filter(letter -> letter == '|')
                                            .count()
                                    : 0);
            if (++lines > MOST_LINES || marks > MOST_MARKS || rows * columns > MOST_CELLS) {
                throw new Metered.Exhausted();
            }
        }
    }
}
