package org.pecia.editing.markdown;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.pecia.editing.text.Lines;

/** flexmark reads all the link definitions in a row again for each of them, and change logs have thousands. */
final class DefinitionRuns {
    private static final int LONGEST = 25;
    private static final Pattern DEFINITION =
            Pattern.compile("\\[[^\\[\\]\\\\^\\s][^\\[\\]\\\\\n]*+]: [^\\s<()]++(?: \"[^\"\\\\\n]*+\")?\r?\n");

    private DefinitionRuns() {}

    /**
     * Cuts long runs with blank lines, each paid for by the space after a colon, so that every line starts where it did.
     * Only text after the last fence is touched, which cannot be code.
     */
    static String cut(String text) {
        if (!text.contains("]: ")) {
            return text;
        }
        StringBuilder cut = new StringBuilder(text);
        Matcher definition = DEFINITION.matcher(text);
        int run = -1;
        int fence = Math.max(text.lastIndexOf("```"), text.lastIndexOf("~~~"));
        for (int start = 0, end; start < text.length(); start = end) {
            end = Lines.endOf(text, start);
            if (start > fence
                    && (run >= 0 || start == 0)
                    && definition.region(start, end).matches()) {
                if (++run >= LONGEST && definition.region(end, text.length()).lookingAt()) {
                    for (int i = text.indexOf("]: ", start) + 2; i < end - 1; i++) {
                        cut.setCharAt(i, text.charAt(i + 1));
                    }
                    run = 0;
                }
            } else {
                run = text.substring(start, end).isBlank() ? 0 : -1;
            }
        }
        return cut.toString();
    }
}
