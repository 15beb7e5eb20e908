package org.pecia.editing.lease;

import java.time.Instant;
import java.util.Map;
import java.util.UUID;

/** The answer to a request for a lease or a reservation. It is all or nothing. */
public sealed interface Acquisition {
    /** The lease is ours, on the sections at these revisions. */
    record Granted(long token, Map<UUID, Long> revisions) implements Acquisition {}

    record Reserved(Instant until) implements Acquisition {}

    /** The first section that is in the way, and who holds it or is {@code waiting} for it ahead of us. */
    record Refused(UUID section, String title, Holder holder, boolean waiting) implements Acquisition {}

    /** One of the sections has been removed. */
    record Gone() implements Acquisition {}
}
