package org.pecia.editing.desk;

import java.time.Duration;
import java.util.OptionalLong;
import java.util.concurrent.TimeUnit;

/** Lets go of a lease whose writer has stopped typing, and tells the database of one who has not. */
public final class IdleWatch {
    private static final long TICK_MILLIS = 250;
    private static final long COUNTDOWN_MILLIS = 60_000;
    private static final long REPORT_NANOS = TimeUnit.SECONDS.toNanos(3);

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
        if (!ticking && navigator.holding().isPresent()) {
            ticking = true;
            services.later(TICK_MILLIS, this::tick);
        }
    }

    private void tick() {
        ticking = false;
        OptionalLong shown = secondsLeft;
        navigator.holding().ifPresent(edit -> {
            long now = System.nanoTime();
            if (edit.activeAt() - reportedAt > 0 && now - reportedAt > REPORT_NANOS) {
                reportedAt = now;
                Duration ago = Duration.ofNanos(now - edit.activeAt());
                services.quietly(() -> services.link().session().keepActive(ago));
            }
            if (countdown(edit).orElse(1) <= 0) {
                edit.releaseIdle();
            }
        });
        update();
        if (!shown.equals(secondsLeft)) {
            services.listener().changed();
        }
    }

    private OptionalLong countdown(SectionEdit edit) {
        long idle = navigator.presence().rules().idleMillis();
        long left = idle - TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - edit.activeAt());
        return idle > 0 && left <= Math.min(COUNTDOWN_MILLIS, idle / 2)
                ? OptionalLong.of(Math.max(0, (left + 999) / 1000))
                : OptionalLong.empty();
    }
}
