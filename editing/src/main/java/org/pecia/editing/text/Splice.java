package org.pecia.editing.text;

/** A range of a text, and what takes its place. */
public record Splice(int start, int end, String inserted) {
    public int growth() {
        return inserted.length() - (end - start);
    }

    public boolean changesNothing() {
        return start == end && inserted.isEmpty();
    }

    public Splice shifted(int by) {
        return new Splice(start + by, end + by, inserted);
    }

    public String applyTo(String text) {
        return text.substring(0, start) + inserted + text.substring(end);
    }

    /** Where a position is afterwards. It stays before what is inserted at it, and goes to the start of what it lay in. */
    public int map(int position) {
        return position <= start ? position : position >= end ? position + growth() : start;
    }

    /** The one smallest replacement that turns a text into another. It never cuts a surrogate pair. */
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

    /** The same. Where text repeats, so that it could stand in several places, it stands as near to {@code place} as it can. */
    public static Splice between(String before, String after, int place) {
        Splice smallest = between(before, after);
        String longer = smallest.growth() > 0 ? after : before;
        int size = Math.abs(smallest.growth());
        int start = smallest.start();
        boolean slides = size > 0 && (smallest.inserted.isEmpty() || start == smallest.end());
        while (slides
                && start > Math.max(0, place)
                && longer.charAt(start - 1) == longer.charAt(start - 1 + size)
                && !Character.isSurrogate(longer.charAt(start - 1))) {
            start--;
        }
        return new Splice(
                start,
                start + smallest.end() - smallest.start(),
                after.substring(start, start + smallest.inserted.length()));
    }
}
