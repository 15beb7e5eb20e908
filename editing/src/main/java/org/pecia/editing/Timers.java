package org.pecia.editing;

import java.time.Instant;
import java.util.concurrent.Executor;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;

/** The time, as the core sees it. Thread-safe. */
public interface Timers {
    /** Never goes back, and means nothing by itself. */
    long millis();

    Instant now();

    /** Runs the action on the UI thread after a while. */
    void after(long millis, Runnable action);

    /** The system's clocks. {@code waiter} only waits, and hands each action to {@code ui}. */
    static Timers of(ScheduledExecutorService waiter, Executor ui) {
        return new Timers() {
            @Override
            public long millis() {
                return TimeUnit.NANOSECONDS.toMillis(System.nanoTime());
            }

            @Override
            public Instant now() {
                return Instant.now();
            }

            @Override
            public void after(long millis, Runnable action) {
                var unused = waiter.schedule(() -> ui.execute(action), millis, TimeUnit.MILLISECONDS);
            }
        };
    }
}
