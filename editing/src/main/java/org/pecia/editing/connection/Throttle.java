package org.pecia.editing.connection;

import org.pecia.editing.Timers;

/** Does something at once when it is asked, and then rests. Requests meanwhile are answered together after the rest. */
public final class Throttle {
    private final Timers timers;
    private final long restMillis;
    private final Runnable action;
    private boolean resting;
    private boolean wanted;

    public Throttle(Timers timers, long restMillis, Runnable action) {
        this.timers = timers;
        this.restMillis = restMillis;
        this.action = action;
    }

    public void request() {
        wanted = resting;
        if (!resting) {
            resting = true;
            timers.after(restMillis, () -> {
                resting = false;
                if (wanted) {
                    request();
                }
            });
            action.run();
        }
    }
}
