package org.pecia.editing;

import java.time.Instant;

/** The time, as the core sees it. Thread-safe. */
public interface Timers {
    /** Never goes back, and means nothing by itself. */
    long millis();

    Instant now();

    /** Runs the action on the UI thread after a while. */
    void after(long millis, Runnable action);
}
