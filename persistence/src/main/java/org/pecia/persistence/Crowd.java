package org.pecia.persistence;

import java.util.concurrent.ThreadLocalRandom;

/** How many connections the database had at a window's last heartbeat, and how much the window therefore holds back. Thread-safe. */
final class Crowd {
    /** As in pecia.is_crowded. */
    private static final int FEW = 40;

    private static final int CONNECTIONS_PER_BRIEF_BEAT = 200;
    private static final int MOST_BRIEF_BEATS = 5;
    private static final int MILLIS_PER_CONNECTION = 300;
    private static final int RETRY_MILLIS = 1000;
    private static final int RETRY_MILLIS_PER_CONNECTION = 15;

    private volatile int connections;

    void counted(int count) {
        connections = count;
    }

    boolean isLarge() {
        return briefBeats() > 0;
    }

    /** How many brief heartbeats follow each full one. */
    int briefBeats() {
        return Math.min(MOST_BRIEF_BEATS, connections / CONNECTIONS_PER_BRIEF_BEAT);
    }

    /** A login costs the server far more than a heartbeat, so a crowd that kept asking would keep a struggling server down. */
    long retryMillis(int failures) {
        long longest = Math.min(
                (long) RETRY_MILLIS << Math.min(failures, 10), (long) beyondFew() * RETRY_MILLIS_PER_CONNECTION);
        return RETRY_MILLIS + ThreadLocalRandom.current().nextLong(1 + longest);
    }

    private int beyondFew() {
        return Math.max(0, connections - FEW);
    }

    /** A random wait before something that all windows would otherwise do at the same moment. */
    long spreadMillis() {
        return ThreadLocalRandom.current().nextLong(1 + (long) beyondFew() * MILLIS_PER_CONNECTION);
    }
}
