package org.pecia.editing.desk;

import java.util.UUID;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.pecia.editing.lease.HeartbeatReport;
import org.pecia.editing.lease.LeaseNews;
import org.pecia.editing.lease.Presence;
import org.pecia.editing.store.Notification;

/** Decides how news of the open document reaches the window. In a crowd, all would read at once after each hint. */
final class Follower {
    private static final long QUIET_NANOS = TimeUnit.SECONDS.toNanos(5);

    private final Navigator navigator;
    private long colleagueSavedAt = System.nanoTime() - QUIET_NANOS;

    Follower(Navigator navigator) {
        this.navigator = navigator;
    }

    void hinted(Notification hint) {
        if (hint.reworded() != null) {
            reworded(hint.reworded());
        } else if (hint.lease() != null) {
            heard(hint.lease());
        } else {
            navigator.refresh();
        }
    }

    /** A pulse can overtake the worker's answers, so other people than those known are only a reason to ask the worker. */
    void pulsed(HeartbeatReport seen) {
        Presence now = seen.presence();
        OpenDocument known = navigator
                .document()
                .filter(open -> open.id().equals(seen.document()))
                .orElse(null);
        if (known == null || !now.equals(known.presence().at(now.revision()))) {
            navigator.refresh();
        } else if (now.revision() != known.presence().revision()) {
            long read = known.outline().revision();
            if (navigator.isSettled() && seen.since() <= read && read < now.revision()) {
                navigator.documentRead(
                        new OpenDocument(known.id(), known.outline().with(seen.changes()), now));
            } else {
                navigator.refresh();
            }
        }
    }

    /** A save shows at once in a section that is being viewed, and in a quiet document. The others come with the next pulse. */
    private void reworded(UUID section) {
        long now = System.nanoTime();
        boolean own = isOpen(section)
                && navigator.holding().isPresent()
                && navigator.presence().rules().locking();
        if ((isOpen(section) && !own) || now - colleagueSavedAt >= QUIET_NANOS) {
            navigator.refresh();
        }
        if (!own) {
            colleagueSavedAt = now;
        }
    }

    /** A badge elsewhere needs no read, and the next pulse checks it. An edit goes only by what has been read. */
    private void heard(LeaseNews lease) {
        Presence known = navigator.presence();
        lease.applyTo(known)
                .filter(now -> navigator.isSettled()
                        && open().allMatch(section -> now.holdsOn(section).equals(known.holdsOn(section))))
                .ifPresentOrElse(navigator::showHearsay, navigator::refresh);
    }

    private boolean isOpen(UUID section) {
        return open().anyMatch(section::equals);
    }

    private Stream<UUID> open() {
        return navigator.edit().stream().flatMap(shown -> shown.base().ids().stream());
    }
}
