package org.pecia.editing.desk;

/** Does something at once when it is asked, but then not again for a while. Requests in that while are answered at its end. */
final class Pace {
    private final Services services;
    private final long millis;
    private final Runnable action;
    private boolean resting;
    private boolean wanted;

    Pace(Services services, long millis, Runnable action) {
        this.services = services;
        this.millis = millis;
        this.action = action;
    }

    void request() {
        wanted = resting;
        if (!resting) {
            resting = true;
            action.run();
            services.later(millis, () -> {
                resting = false;
                if (wanted) {
                    request();
                }
            });
        }
    }
}
