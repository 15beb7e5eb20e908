package org.pecia.editing.open;

import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.pecia.editing.connection.Services;
import org.pecia.editing.document.Outline;
import org.pecia.editing.event.Notice;
import org.pecia.editing.lease.Acquisition;
import org.pecia.editing.lease.Holder;
import org.pecia.editing.lease.Presence;
import org.pecia.editing.store.LeaseSession;

/** Waiting for sections, asking for them and reserving them. A wait goes on while the writer works on other sections. */
public final class SectionQueue {
    private final Services services;
    private final OpenDocument document;
    private final Set<Long> cancelled = new HashSet<>();

    SectionQueue(Services services, OpenDocument document) {
        this.services = services;
        this.document = document;
    }

    /** Joins the queue, for a time or until cancelled. With a message, it also asks the holder. */
    public void waitFor(List<UUID> sections, @Nullable Duration patience, @Nullable String message) {
        onSession(session -> session.joinQueue(sections, false, patience, message));
    }

    /** Stops waiting for a section, or passes on a turn that has come. */
    public void leave(UUID section) {
        myWait(List.of(section)).ifPresent(waiter -> cancelled.add(waiter.id()));
        onSession(session -> session.leaveQueue(section));
    }

    public Optional<Presence.Waiter> myWait(List<UUID> sections) {
        return document.presence().waitersFor(sections).stream()
                .filter(this::isMine)
                .findFirst();
    }

    /** What the queue has handed to this window and it has not used yet, in the order of the outline. */
    public List<Presence.Hold> myTurn() {
        List<Presence.Hold> offers = document.presence()
                .allHolds()
                .filter(hold -> hold.isOffer() && services.connection().isMine(hold.holder()))
                .toList();
        return offers.stream()
                .filter(hold -> hold.token() == offers.get(0).token())
                .sorted(Comparator.comparing(hold -> document.outline()
                        .entry(hold.section())
                        .map(Outline.Entry::line)
                        .orElse(0)))
                .toList();
    }

    /** The first unanswered request for the sections that this window holds. */
    public Optional<Presence.Waiter> request() {
        return document.holding().stream()
                .flatMap(edit -> document.presence().waitersFor(edit.base().ids()).stream())
                .filter(waiter -> waiter.message() != null && waiter.declinedBy() == null)
                .findFirst();
    }

    public void decline(Presence.Waiter request) {
        services.ask(() -> services.workspace().leases().decline(request), () -> {});
    }

    public void reserve(UUID section, Instant until) {
        services.ask(() -> services.workspace().leases().reserve(section, until), answer -> {
            if (answer instanceof Acquisition.Refused refusal) {
                services.tell(refusal(refusal));
            } else if (answer instanceof Acquisition.Gone) {
                services.notice(Notice.Kind.CHANGED_MEANWHILE);
            }
        });
    }

    public void endReservation(UUID section) {
        services.ask(
                () -> services.workspace().leases().release(section, false),
                refusal -> refusal.map(this::refusal).ifPresent(services::tell));
    }

    public Optional<Holder> myReservation(UUID section) {
        return document.presence().holdsOn(section).stream()
                .map(Presence.Hold::holder)
                .filter(holder ->
                        holder.isReservation() && services.connection().isMine(holder))
                .findAny();
    }

    /** Tells the writer of a request that was declined, and of a wait or a turn that has run out. */
    void compareWith(Presence before) {
        Presence now = document.presence();
        for (Presence.Waiter earlier :
                before.waiters().stream().filter(this::isMine).toList()) {
            Presence.Waiter still = now.waiters().stream()
                    .filter(waiter -> waiter.id() == earlier.id())
                    .findAny()
                    .orElse(null);
            UUID section = earlier.sections().get(0);
            String title = document.title(section);
            if (still != null && still.declinedBy() != null && earlier.declinedBy() == null) {
                services.tell(Notice.of(Notice.Kind.DECLINED, still.declinedBy(), title)
                        .lasting(() -> document.isOpen()
                                && myWait(earlier.sections())
                                        .filter(wait -> wait.declinedBy() != null)
                                        .isPresent()));
            } else if (still == null
                    && !cancelled.remove(earlier.id())
                    && now.holdsOn(section).stream()
                            .noneMatch(hold -> services.connection().isMine(hold.holder()))) {
                services.tell(Notice.of(Notice.Kind.WAIT_ENDED, title)
                        .lasting(() -> document.isOpen()
                                && myWait(earlier.sections()).isEmpty()
                                && document.edits().at(section).isEmpty()));
            }
        }
    }

    /** A notice that lasts while the section is taken. */
    Notice refusal(Acquisition.Refused refusal) {
        Presence known = document.presence();
        return Notice.of(refusal)
                .lasting(() -> document.isOpen()
                        && (document.presence().equals(known)
                                || document.presence().holder(refusal.section()).isPresent()));
    }

    private void onSession(Consumer<LeaseSession> call) {
        if (services.requireConnection()) {
            services.leaseTasks().run(() -> call.accept(services.session()), () -> {}, services::failed);
        }
    }

    private boolean isMine(Presence.Waiter waiter) {
        return services.connection().isMine(waiter.who());
    }
}
