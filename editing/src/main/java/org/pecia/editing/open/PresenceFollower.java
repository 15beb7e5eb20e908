package org.pecia.editing.open;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.pecia.editing.connection.Loadable;
import org.pecia.editing.connection.Services;
import org.pecia.editing.document.Outline;
import org.pecia.editing.lease.HeartbeatReport;
import org.pecia.editing.lease.LeaseNews;
import org.pecia.editing.lease.Presence;
import org.pecia.editing.store.DocumentStore;
import org.pecia.editing.store.LeaseSession;
import org.pecia.editing.store.Notification;

/**
 * Keeps a document's outline and presence current. If every window read after each notification, they would all do so at
 * once, so most news comes with the notification itself or with the next heartbeat.
 */
final class PresenceFollower {
    private static final long QUIET_MILLIS = 5000;

    private record Read(UUID session, Outline outline, Presence presence, List<Runnable> waiting) {}

    private final Services services;
    private final OpenDocument document;
    private final Loadable<Read> read;
    private final List<Runnable> waiting = new ArrayList<>();
    private Outline outline = Outline.EMPTY;
    private Presence presence = Presence.NOBODY;
    private long colleagueSavedAt;

    /** Whether the server has been crowded. A save out of view then waits for a heartbeat. */
    private boolean crowded;

    /** Another session may be with another server, which has less or other history under the same numbers. */
    private @Nullable UUID readIn;

    PresenceFollower(Services services, OpenDocument document) {
        this.services = services;
        this.document = document;
        this.colleagueSavedAt = services.timers().millis() - QUIET_MILLIS;
        this.read = new Loadable<>(services, this::prepare, found -> {
            readIn = found.session();
            waiting.removeAll(found.waiting());
            show(found.presence().revision() == 0 ? outline : found.outline(), found.presence());
            document.presenceRead();
            found.waiting().forEach(Runnable::run);
        });
    }

    Outline outline() {
        return outline;
    }

    Presence presence() {
        return presence;
    }

    /** The session that the outline was read in, if that is the present one. */
    Optional<UUID> trustedSession() {
        return Optional.ofNullable(readIn)
                .filter(session -> session.equals(services.connection().sessionId()));
    }

    void refresh() {
        if (services.connection().state().hasSession()) {
            read.request();
        }
    }

    /** Goes on after a read that begins after now. */
    void refresh(Runnable then) {
        waiting.add(then);
        refresh();
    }

    void notified(Notification news) {
        UUID saved = news.reworded();
        LeaseNews lease = news.lease();
        if (saved != null) {
            long now = services.timers().millis();
            boolean own = presence.rules().locking()
                    && presence.holder(saved)
                            .filter(services.connection()::isMine)
                            .isPresent();
            if (!own && (document.isInView(saved) || (!crowded && now - colleagueSavedAt >= QUIET_MILLIS))) {
                refresh();
            }
            colleagueSavedAt = own ? colleagueSavedAt : now;
        } else {
            // A badge elsewhere needs no read, and the next heartbeat checks it. Edits go only by what has been read.
            Optional.ofNullable(lease)
                    .flatMap(heard -> heard.applyTo(presence))
                    .filter(heard -> isSettled()
                            && document.sectionsAtStake()
                                    .allMatch(id -> heard.holdsOn(id).equals(presence.holdsOn(id))))
                    .ifPresentOrElse(heard -> show(outline, heard), this::refresh);
        }
    }

    /** A heartbeat can overtake other answers, so other people than those known are only a reason to read. */
    void heartbeat(HeartbeatReport report) {
        if (!document.id().equals(report.document())
                || !document.edits().all().stream().allMatch(document.edits()::isConfirmed)) {
            refresh();
        } else if (report instanceof HeartbeatReport.Full full) {
            follow(full);
        } else if (report instanceof HeartbeatReport.Brief brief) {
            crowded = true;
            if (!brief.agreesWith(presence)) {
                refresh();
            }
        }
    }

    private void follow(HeartbeatReport.Full report) {
        Presence now = report.presence();
        boolean same = now.revision() == presence.revision();
        if (!now.equals(presence.at(now.revision()))
                || (!same
                        && !(isSettled()
                                && report.since() <= outline.revision()
                                && outline.revision() < now.revision()))) {
            refresh();
        } else if (!same) {
            show(outline.with(report.changes()), now);
        }
    }

    void show(Outline newOutline, Presence newPresence) {
        boolean newHolders = !newPresence.equals(presence.at(newPresence.revision()));
        boolean newSections = !newOutline.equals(outline);
        Presence before = presence;
        outline = newOutline;
        presence = newPresence;
        if (newSections || newHolders) {
            document.presenceChanged(before, newSections, newHolders);
        }
    }

    private boolean isSettled() {
        return trustedSession().isPresent() && !read.isLoading();
    }

    private Loadable.Read<Read> prepare() {
        Outline known = outline;
        UUID knownIn = readIn;
        List<Runnable> answered = List.copyOf(waiting);
        return new Loadable.Read<>(services.leaseTasks(), () -> {
            LeaseSession session = services.session();
            Outline before = session.id().equals(knownIn) ? known : Outline.EMPTY;
            DocumentStore.Look look = session.store().look(document.id(), before.revision(), null);
            return new Read(session.id(), before.with(look.changes()), look.presence(), answered);
        });
    }
}
