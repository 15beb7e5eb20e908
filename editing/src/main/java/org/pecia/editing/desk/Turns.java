package org.pecia.editing.desk;

import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.pecia.editing.document.Outline;
import org.pecia.editing.lease.Acquisition;
import org.pecia.editing.lease.Holder;
import org.pecia.editing.lease.Presence;

/** Waiting for sections, asking for them and reserving them. A wait goes on while the writer works on other sections. */
public final class Turns {
    private final Services services;
    private final Navigator navigator;
    private Presence seen = Presence.NOBODY;
    private @Nullable UUID seenIn;
    private final Set<Long> cancelled = new HashSet<>();

    Turns(Services services, Navigator navigator) {
        this.services = services;
        this.navigator = navigator;
    }

    /** Joins the queue, for a time or until cancelled. With a message, it also asks the holder. */
    public void waitFor(List<UUID> sections, @Nullable Duration patience, @Nullable String message) {
        services.ask(() -> services.link().session().joinQueue(sections, false, patience, message), () -> {});
    }

    /** Stops waiting for a section, or passes on a turn that has come. */
    public void leave(UUID section) {
        myWait(List.of(section)).ifPresent(waiter -> cancelled.add(waiter.id()));
        services.ask(() -> services.link().session().leaveQueue(section), () -> {});
    }

    public Optional<Presence.Waiter> myWait(List<UUID> sections) {
        return navigator.presence().waitersFor(sections).stream()
                .filter(this::isMine)
                .findFirst();
    }

    /** What the queue has handed to this window and it has not used yet, in the order of the outline. */
    public List<Presence.Hold> myTurn() {
        List<Presence.Hold> offers = navigator
                .presence()
                .allHolds()
                .filter(hold -> hold.isOffer() && services.link().isMine(hold.holder()))
                .toList();
        return offers.stream()
                .filter(hold -> hold.token() == offers.get(0).token())
                .sorted(Comparator.comparing(hold -> navigator
                        .outline()
                        .entry(hold.section())
                        .map(Outline.Entry::line)
                        .orElse(0)))
                .toList();
    }

    /** The first unanswered request for the sections that this window holds. */
    public Optional<Presence.Waiter> request() {
        return navigator.holding().stream()
                .flatMap(edit -> navigator.presence().waitersFor(edit.base().ids()).stream())
                .filter(waiter -> waiter.message() != null && waiter.declinedBy() == null)
                .findFirst();
    }

    public void decline(Presence.Waiter request) {
        services.ask(() -> services.workspace().leases().decline(request), () -> {});
    }

    public void reserve(UUID section, Instant until) {
        services.ask(() -> services.workspace().leases().reserve(section, until), answer -> {
            if (answer instanceof Acquisition.Refused refusal) {
                services.refused(refusal);
            } else if (answer instanceof Acquisition.Gone) {
                services.notice(Notice.Kind.CHANGED_MEANWHILE);
            }
        });
    }

    public void endReservation(UUID section) {
        services.ask(
                () -> services.workspace().leases().release(section, false),
                refusal -> refusal.ifPresent(services::refused));
    }

    public Optional<Holder> myReservation(UUID section) {
        return navigator.presence().holdsOn(section).stream()
                .map(Presence.Hold::holder)
                .filter(holder -> holder.isReservation() && services.link().isMine(holder))
                .findAny();
    }

    /** Tells the writer of a request that was declined, and of a wait or a turn that has run out. */
    void update() {
        Presence now = navigator.presence();
        if (now.revision() == 0) {
            return;
        }
        Presence before = Objects.equals(seenIn, navigator.selectedDocument()) ? seen : Presence.NOBODY;
        seen = now;
        seenIn = navigator.selectedDocument();
        for (Presence.Waiter earlier :
                before.waiters().stream().filter(this::isMine).toList()) {
            Presence.Waiter still = now.waiters().stream()
                    .filter(waiter -> waiter.id() == earlier.id())
                    .findAny()
                    .orElse(null);
            UUID section = earlier.sections().get(0);
            String title =
                    navigator.outline().entry(section).map(Outline.Entry::title).orElse("");
            if (still != null && still.declinedBy() != null && earlier.declinedBy() == null) {
                services.notice(Notice.Kind.DECLINED, still.declinedBy(), title);
            } else if (still == null
                    && !cancelled.remove(earlier.id())
                    && now.holdsOn(section).stream()
                            .noneMatch(hold -> services.link().isMine(hold.holder()))) {
                services.notice(Notice.Kind.WAIT_ENDED, title);
            }
        }
    }

    private boolean isMine(Presence.Waiter waiter) {
        return services.link().isMine(waiter.who());
    }
}
