package org.pecia.editing.lease;

import java.util.Map;
import java.util.UUID;

/** The answer to a request for a lease. It is all or nothing. */
public sealed interface Acquisition {
    /** The lease is ours, on the sections at these revisions. */
    record Granted(long token, Map<UUID, Long> revisions) implements Acquisition {}

    /** The first section that is in the way. */
    record Refused(UUID section, String title, Holder holder) implements Acquisition {}

    /** One of the sections has been removed. */
    record Gone() implements Acquisition {}
}
