package org.pecia.editing.text;

import org.pecia.editing.PeciaException;

/** How large things may be. These refuse before anything large is parsed or sent. The database holds the first three too. */
public final class Limits {
    public static final int DOCUMENT_BYTES = 50 << 20;
    public static final int SECTION_BYTES = 5 << 20;
    public static final int SECTIONS = 50_000;
    /** Quotes and lists inside one another. */
    public static final int NESTING = 200;

    /** In a section that is shown formatted. */
    public static final int LINES = 200_000;
    /** In a section that is shown formatted. */
    public static final int CELLS = 500_000;
    /** Levels of emphasis. The marks of further ones are shown as text. */
    public static final int EMPHASIS = 16;

    private Limits() {}

    public static void checkNesting(String text) {
        int line = Nesting.firstLineDeeperThan(NESTING, text);
        if (line > 0) {
            throw PeciaException.badInput("Line " + line + " nests more than " + NESTING + " quotes or lists.");
        }
    }

    public static boolean isNestedTooDeeply(String text) {
        return Nesting.firstLineDeeperThan(NESTING, text) > 0;
    }

    public static void checkLines(String text) {
        if (text.length() > LINES && Lines.count(text) > LINES) {
            throw PeciaException.badInput("The section has more than 200,000 lines. Split it with headings.");
        }
    }

    public static PeciaException tooManyCells() {
        return PeciaException.badInput("The section's tables have more than 500,000 cells. Split it with headings.");
    }

    public static PeciaException sectionTooLarge(int line) {
        return PeciaException.badInput(
                "The section that starts in line " + line + " is larger than 5 MB. Split it with headings.");
    }

    public static PeciaException tooManySections() {
        return PeciaException.badInput("The text has more than 50,000 sections. Split it into several documents.");
    }
}
