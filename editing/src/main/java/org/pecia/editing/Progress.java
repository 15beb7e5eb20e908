package org.pecia.editing;

/** Hears how far long work has come, and stops it by throwing {@link java.util.concurrent.CancellationException}. */
public interface Progress {
    Progress NONE = fraction -> {};

    /** From 0 to 1. */
    void report(double fraction);

    /** For a step that takes up this share of the whole. */
    default Progress between(double from, double to) {
        return fraction -> report(from + (to - from) * Math.min(1, fraction));
    }
}
