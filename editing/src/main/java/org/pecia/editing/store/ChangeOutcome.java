package org.pecia.editing.store;

import java.util.UUID;
import org.pecia.editing.lease.Acquisition;

/** How a change of structure ended. Only {@link Done} changed anything. */
public sealed interface ChangeOutcome {
    /** The section to look at afterwards. */
    record Done(UUID section) implements ChangeOutcome {}

    record Held(Acquisition.Refused refusal) implements ChangeOutcome {}

    /** What was to be changed is no longer what was seen. */
    record Stale() implements ChangeOutcome {}
}
