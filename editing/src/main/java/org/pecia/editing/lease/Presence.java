package org.pecia.editing.lease;

import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Who is in a document, by the database's account at one moment.
 *
 * @param review a count of the changes to comments and suggestions
 * @param holds for each section, its leases and then its reservation
 * @param takeOvers who lately took which of the caller's tokens
 */
public record Presence(
        long revision,
        long review,
        Rules rules,
        Map<UUID, List<Hold>> holds,
        List<Waiter> waiters,
        List<Viewer> viewers,
        Map<Long, String> takeOvers) {
    public static final Presence NOBODY =
            new Presence(0, 0, new Rules(true, 0, 0, false, true), Map.of(), List.of(), List.of(), Map.of());

    /** The workspace's settings as they apply to the caller. A time of 0 is none. */
    public record Rules(boolean locking, long idleMillis, long takeOverMillis, boolean admin, boolean editor) {}

    /** A lease or a reservation, whether the caller may take it over, and whether it yields to anybody who asks. */
    public record Hold(UUID section, Holder holder, long token, boolean takeable, boolean yields) {
        /** Whether the queue has handed it over, and its holder has not used it yet. */
        public boolean isOffer() {
            return !holder.isReservation() && holder.until() != null;
        }
    }

    /** With a message, the waiter asks the holder to hand over. */
    public record Waiter(
            long id,
            List<UUID> sections,
            Holder who,
            @Nullable String message,
            @Nullable String declinedBy) {}

    /** {@code process} is the one in the server that sends its news. */
    public record Viewer(Holder who, @Nullable UUID watching, int process) {}

    /** The same people at another revision. */
    public Presence at(long other) {
        return new Presence(other, review, rules, holds, waiters, viewers, takeOvers);
    }

    public List<Hold> holdsOn(UUID section) {
        return holds.getOrDefault(section, List.of());
    }

    public Stream<Hold> allHolds() {
        return holds.values().stream().flatMap(List::stream);
    }

    public Optional<Holder> holder(UUID section) {
        return holdsOn(section).stream().findFirst().map(Hold::holder);
    }

    /** In the order of the queue. */
    public List<Waiter> waitersFor(Collection<UUID> sections) {
        return waiters.stream()
                .filter(waiter -> !Collections.disjoint(waiter.sections(), sections))
                .toList();
    }

    public boolean confirms(long token, Collection<UUID> sections) {
        return sections.stream().allMatch(section -> holdsOn(section).stream().anyMatch(hold -> hold.token() == token));
    }
}
