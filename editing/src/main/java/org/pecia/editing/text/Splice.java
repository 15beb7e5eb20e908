package org.pecia.editing.text;

/** The one smallest replacement that turns a text into another. It never cuts a surrogate pair. */
public record Splice(int start, int end, String inserted) {
    public static Splice between(String before, String after) {
        int shorter = Math.min(before.length(), after.length());
        int head = 0;
        while (head < shorter && before.charAt(head) == after.charAt(head)) {
            head++;
        }
        if (head > 0 && Character.isHighSurrogate(before.charAt(head - 1))) {
            head--;
        }
        int tail = 0;
        while (head + tail < shorter
                && before.charAt(before.length() - 1 - tail) == after.charAt(after.length() - 1 - tail)) {
            tail++;
        }
        if (tail > 0 && Character.isLowSurrogate(before.charAt(before.length() - tail))) {
            tail--;
        }
        return new Splice(head, before.length() - tail, after.substring(head, after.length() - tail));
    }
}
