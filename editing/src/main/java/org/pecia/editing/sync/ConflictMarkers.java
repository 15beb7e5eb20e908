package org.pecia.editing.sync;

import java.util.regex.Pattern;
import org.pecia.editing.text.Lines;

/** The lines that git leaves around what it could not merge. */
final class ConflictMarkers {
    private static final Pattern START = Pattern.compile("(?m)^<{7}( |$)");
    private static final Pattern END = Pattern.compile("(?m)^>{7}( |$)");

    private ConflictMarkers() {}

    /** Whether a text has more of them than the one that it was made from. */
    static boolean areNew(String before, String text) {
        return count(text) > count(before);
    }

    /** Outside fences, where a text about git would show them. */
    static boolean standInProse(String text) {
        StringBuilder prose = new StringBuilder();
        boolean fenced = false;
        for (String line : Lines.split(text)) {
            fenced ^=
                    line.stripLeading().startsWith("```") || line.stripLeading().startsWith("~~~");
            prose.append(fenced ? "" : line);
        }
        return count(prose) > 0;
    }

    private static long count(CharSequence text) {
        return Math.min(
                START.matcher(text).results().count(),
                END.matcher(text).results().count());
    }
}
