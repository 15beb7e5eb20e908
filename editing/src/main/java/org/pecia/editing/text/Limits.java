package org.pecia.editing.text;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.pecia.editing.PeciaException;

/** How large things may be. The database holds the same limits; these refuse before anything large is parsed or sent. */
public final class Limits {
    public static final int DOCUMENT_BYTES = 50 << 20;
    public static final int SECTION_BYTES = 5 << 20;
    public static final int SECTIONS = 50_000;
    private static final int NESTING = 200;
    private static final Pattern TOO_DEEP = Pattern.compile(
            "(?m)^(?:[ \\t]*+(?:>|(?:[-+*]|\\d++[.)])[ \\t])){" + (NESTING + 1) + "}", Pattern.UNIX_LINES);

    private Limits() {}

    public static void checkNesting(String text) {
        Matcher deep = TOO_DEEP.matcher(text);
        if (deep.find()) {
            throw PeciaException.badInput("Line " + (Lines.count(text.substring(0, deep.start())) + 1)
                    + " nests more than " + NESTING + " quotes or lists.");
        }
    }

    public static PeciaException sectionTooLarge(int line) {
        return PeciaException.badInput(
                "The section that starts in line " + line + " is larger than 5 MB. Split it with headings.");
    }

    public static PeciaException tooManySections() {
        return PeciaException.badInput("The text has more than 50,000 sections. Split it into several documents.");
    }
}
