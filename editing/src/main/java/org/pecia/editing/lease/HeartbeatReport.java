package org.pecia.editing.lease;

import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.pecia.editing.document.SectionInfo;

/** What a heartbeat saw in the viewed document. */
public sealed interface HeartbeatReport {
    /** Null while none is viewed. */
    @Nullable
    UUID document();

    /** {@code changes} are the sections that changed after the revision {@code since}. */
    record Full(@Nullable UUID document, Presence presence, long since, List<SectionInfo> changes)
            implements HeartbeatReport {}

    /** On a crowded server, most heartbeats bring only the sum of the leases' tokens. */
    record Brief(@Nullable UUID document, long tokens) implements HeartbeatReport {
        public boolean agreesWith(Presence known) {
            return tokens == known.allHolds().mapToLong(Presence.Hold::token).sum();
        }
    }
}
