package org.pecia.editing.desk;

/** Does something at once when it is asked, but then not again for two seconds. Requests meanwhile are answered at their end. */
final class Pace {
    private static final long MILLIS = 2000;

    private final Services services;
    private final Runnable action;
    private boolean resting;
    private boolean wanted;

    Pace(Services services, Runnable action) {
        this.services = services;
        this.action = action;
    }

    /** Does it without waiting, which also answers the requests so far. */
    void now() {
        wanted = false;
        action.run();
    }

    void request() {
        wanted = resting;
        if (!resting) {
            resting = true;
            action.run();
            services.later(MILLIS, () -> {
                resting = false;
                if (wanted) {
                    request();
                }
            });
        }
    }
}
