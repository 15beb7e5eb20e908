package org.pecia.editing.text;

/**
 * A text that may be read only so often. It bounds a parser or a pattern that cannot be interrupted, by the work done
 * and not by a clock. For one thread.
 */
public final class Metered implements CharSequence {
    private final String text;
    private long reads;

    /** The text has been read too often. */
    public static final class Exhausted extends RuntimeException {
        private static final long serialVersionUID = 1L;
    }

    public Metered(String text, long reads) {
        this.text = text;
        this.reads = reads;
    }

    @Override
    public char charAt(int index) {
        if (--reads < 0) {
            throw new Exhausted();
        }
        return text.charAt(index);
    }

    @Override
    public int length() {
        return text.length();
    }

    @Override
    public CharSequence subSequence(int start, int end) {
        return text.subSequence(start, end);
    }

    @Override
    public String toString() {
        return text;
    }
}
