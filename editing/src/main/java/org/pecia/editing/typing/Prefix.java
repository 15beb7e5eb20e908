package org.pecia.editing.typing;

import static java.util.Objects.requireNonNullElse;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * What a line starts with.
 *
 * @param quote its quote marks
 * @param marker a bullet or a number with its dot, or nothing
 * @param gap the spaces after the marker
 * @param box a task's box with its space, or nothing
 */
record Prefix(String quote, String indent, String marker, String gap, String box) {
    private static final Pattern FORM =
            Pattern.compile("((?: {0,3}> ?)*+)([ \\t]*+)(?:([-+*]|\\d{1,9}[.)])( {1,4}|\\t)(\\[[ xX]\\] )?)?");
    private static final Pattern RULE = Pattern.compile("[ >]*+([-*])( *+\\1){2,}+ *+");

    static Prefix of(String line) {
        Matcher parts = FORM.matcher(line);
        if (!parts.lookingAt() || parts.group(3) == null || RULE.matcher(line).matches()) {
            return new Prefix(parts.group(1), parts.group(2), "", "", "");
        }
        return new Prefix(
                parts.group(1), parts.group(2), parts.group(3), parts.group(4), requireNonNullElse(parts.group(5), ""));
    }

    int length() {
        return text().length();
    }

    String text() {
        return quote + indent + marker + gap + box;
    }

    boolean isItem() {
        return !marker.isEmpty();
    }

    boolean isNumbered() {
        return marker.length() > 1;
    }

    int number() {
        return Integer.parseInt(marker.substring(0, marker.length() - 1));
    }

    Prefix numbered(int number) {
        return isNumbered()
                ? new Prefix(quote, indent, number + marker.substring(marker.length() - 1), gap, box)
                : this;
    }

    Prefix indented(String other) {
        return new Prefix(quote, other, marker, gap, box);
    }
}
