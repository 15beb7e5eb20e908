package org.pecia.editing.desk;

/** Does something at once when it is asked, but then rests for ten seconds, or two in a hurry. Requests meanwhile are answered after that. */
final class Pace {
    private static final long MILLIS = 2000;
    private static final int CALM_RESTS = 5;

    private final Services services;
    private final Runnable action;
    private boolean resting;
    private boolean wanted;
    private boolean hurried;

    Pace(Services services, Runnable action) {
        this.services = services;
        this.action = action;
    }

    /** Does it without waiting, which also answers the requests so far. */
    void now() {
        wanted = false;
        action.run();
    }

    void hurry(boolean on) {
        hurried = on;
        if (on && wanted) {
            now();
        }
    }

    void request() {
        wanted = resting;
        if (!resting) {
            resting = true;
            action.run();
            rest(CALM_RESTS);
        }
    }

    private void rest(int times) {
        services.later(MILLIS, () -> {
            if (times > 1 && !hurried) {
                rest(times - 1);
            } else {
                resting = false;
                if (wanted) {
                    request();
                }
            }
        });
    }
}
