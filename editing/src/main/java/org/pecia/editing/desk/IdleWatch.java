package org.pecia.editing.desk;

import java.time.Duration;
import java.util.OptionalLong;
import java.util.concurrent.TimeUnit;

/** Lets go of a lease whose writer has stopped typing, and tells the database of one who has not. */
public final class IdleWatch {
    private static final long TICK_MILLIS = 250;
    private static final long COUNTDOWN_MILLIS = 60_000;
    private static final long REPORT_MILLIS = 3_000;
    private static final long SLOWEST_REPORT_MILLIS = 15_000;

    private final Services services;
    private final Navigator navigator;
    private long reportedAt = System.nanoTime();
    private boolean ticking;
    private OptionalLong secondsLeft = OptionalLong.empty();

    IdleWatch(Services services, Navigator navigator) {
        this.services = services;
        this.navigator = navigator;
    }

    /** Present in the last minute before the release. */
    public OptionalLong secondsLeft() {
        return secondsLeft;
    }

    void update() {
        secondsLeft = navigator.holding().map(this::countdown).orElse(OptionalLong.empty());
        navigator.holding().ifPresent(edit -> {
            report(edit);
            if (!ticking) {
                ticking = true;
                long calm = navigator.presence().rules().idleMillis() > 0
                        ? millisLeft(edit) - COUNTDOWN_MILLIS
                        : REPORT_MILLIS;
                services.later(Math.max(TICK_MILLIS, Math.min(REPORT_MILLIS, calm)), this::tick);
            }
        });
    }

    private void tick() {
        ticking = false;
        OptionalLong shown = secondsLeft;
        navigator.holding().filter(edit -> countdown(edit).orElse(1) <= 0).ifPresent(SectionEdit::releaseIdle);
        update();
        if (!shown.equals(secondsLeft)) {
            services.listener().changed();
        }
    }

    private void report(SectionEdit edit) {
        long now = System.nanoTime();
        if (edit.activeAt() - reportedAt > 0 && TimeUnit.NANOSECONDS.toMillis(now - reportedAt) >= reportPause()) {
            reportedAt = now;
            Duration ago = Duration.ofNanos(now - edit.activeAt());
            services.quietly(() -> services.link().session().keepActive(ago));
        }
    }

    /** Only the take-over rule goes by the reports, and a twentieth of its time is often enough. */
    private long reportPause() {
        long takeOver = navigator.presence().rules().takeOverMillis();
        return takeOver == 0
                ? SLOWEST_REPORT_MILLIS
                : Math.max(REPORT_MILLIS, Math.min(SLOWEST_REPORT_MILLIS, takeOver / 20));
    }

    private long millisLeft(SectionEdit edit) {
        return navigator.presence().rules().idleMillis()
                - TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - edit.activeAt());
    }

    private OptionalLong countdown(SectionEdit edit) {
        long idle = navigator.presence().rules().idleMillis();
        long left = millisLeft(edit);
        return idle > 0 && left <= Math.min(COUNTDOWN_MILLIS, idle / 2)
                ? OptionalLong.of(Math.max(0, (left + 999) / 1000))
                : OptionalLong.empty();
    }
}
