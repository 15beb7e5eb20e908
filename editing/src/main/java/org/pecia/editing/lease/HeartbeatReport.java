package org.pecia.editing.lease;

import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.pecia.editing.document.SectionInfo;

/**
 * What a heartbeat saw in the viewed document.
 *
 * @param document null while none is viewed
 * @param changes the sections that changed after the revision {@code since}
 */
public record HeartbeatReport(@Nullable UUID document, Presence presence, long since, List<SectionInfo> changes) {}
