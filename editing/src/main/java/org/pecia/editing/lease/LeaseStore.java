package org.pecia.editing.lease;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** What concerns leases and needs no lease session. Every call blocks. */
public interface LeaseStore {
    /**
     * A lease that has ended.
     *
     * @param how released, idle, taken over, disconnected, expired, or unused for a hand-over that passed on
     */
    record PastLease(
            String title,
            int sections,
            String holder,
            Instant since,
            Instant ended,
            String how,
            @Nullable String endedBy) {}

    /** Reserves for a while by the database's clock, or renews. */
    Acquisition reserve(UUID section, Duration duration);

    Acquisition reserve(UUID section, Instant until);

    /** Ends this login's reservation, or with force any lease and reservation. Returns what is in the way, if anything. */
    Optional<Acquisition.Refused> release(UUID section, boolean force);

    void decline(Presence.Waiter request);

    /** What the section's holder has typed and not saved, if they share it. */
    Optional<String> sharedText(UUID section);

    List<PastLease> history(UUID document);

    SortedMap<String, String> settings();

    void configure(Map<String, String> values);
}
