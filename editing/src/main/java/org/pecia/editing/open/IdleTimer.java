package org.pecia.editing.open;

import java.time.Duration;
import java.util.OptionalLong;
import org.pecia.editing.connection.Services;
import org.pecia.editing.edit.Input;
import org.pecia.editing.event.Changed;
import org.pecia.editing.lease.Presence;

/** Lets go of the leases of a writer who has stopped typing, and tells the database of one who has not. */
public final class IdleTimer {
    private static final long TICK_MILLIS = 250;
    private static final long COUNTDOWN_MILLIS = 60_000;
    private static final long REPORT_MILLIS = 3_000;
    private static final long SLOWEST_REPORT_MILLIS = 15_000;

    private final Services services;
    private final OpenDocument document;
    private long activeAt;
    private long reportedAt;
    private boolean ticking;
    private OptionalLong secondsLeft = OptionalLong.empty();

    IdleTimer(Services services, OpenDocument document) {
        this.services = services;
        this.document = document;
        activeAt = services.timers().millis();
        reportedAt = activeAt;
    }

    /** Present in the last minute before the release. */
    public OptionalLong secondsLeft() {
        return secondsLeft;
    }

    /** When the writer last did something in this document. */
    public long activeAt() {
        return activeAt;
    }

    public void touch() {
        activeAt = services.timers().millis();
        update();
    }

    void update() {
        boolean leased = document.isOpen()
                && services.isOnline()
                && document.edits().all().stream().anyMatch(edit -> edit.state().token() != 0);
        Presence.Rules rules = document.presence().rules();
        long now = services.timers().millis();
        long left = rules.idleMillis() > 0 ? rules.idleMillis() - (now - activeAt) : Long.MAX_VALUE;
        OptionalLong shown = secondsLeft;
        secondsLeft = leased && left <= Math.min(COUNTDOWN_MILLIS, rules.idleMillis() / 2)
                ? OptionalLong.of(Math.max(0, (left + 999) / 1000))
                : OptionalLong.empty();
        // Only the take-over rule goes by the reports, and a twentieth of its time is often enough.
        long pause = rules.takeOverMillis() == 0
                ? SLOWEST_REPORT_MILLIS
                : Math.max(REPORT_MILLIS, Math.min(SLOWEST_REPORT_MILLIS, rules.takeOverMillis() / 20));
        if (leased && activeAt > reportedAt && now - reportedAt >= pause) {
            reportedAt = now;
            Duration ago = Duration.ofMillis(now - activeAt);
            services.send(session -> session.keepActive(ago));
        }
        if (leased && !ticking) {
            ticking = true;
            services.timers()
                    .after(Math.max(TICK_MILLIS, Math.min(REPORT_MILLIS, left - COUNTDOWN_MILLIS)), this::tick);
        }
        if (!shown.equals(secondsLeft)) {
            services.tell(Changed.IDLE_COUNTDOWN);
        }
    }

    private void tick() {
        ticking = false;
        update();
        if (secondsLeft.orElse(1) == 0) {
            document.edits().tellAll(Input.Plain.IDLE);
        }
    }
}
