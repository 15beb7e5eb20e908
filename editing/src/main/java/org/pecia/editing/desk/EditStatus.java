package org.pecia.editing.desk;

import org.jspecify.annotations.Nullable;
import org.pecia.editing.lease.Presence;

/**
 * What the screen must say about an edit.
 *
 * @param other who else holds the section
 * @param outdated whether somebody saved after the text's base, so that a save will be a merge
 */
public record EditStatus(Mode mode, Saving saving, Presence.@Nullable Hold other, boolean outdated) {
    public enum Mode {
        /** Nobody holds it. Typing asks for the lease. */
        VIEWING,
        READ_ONLY,
        ACQUIRING,
        HELD,
        /** A heartbeat is late. */
        IN_DOUBT,
        /** There is no connection. The lease is asked for when it returns. */
        LOST,
        /** Typing goes into a draft, without the lease. */
        COPY
    }

    public enum Saving {
        SAVED,
        /** Typed a moment ago, and on its way to the disk. */
        UNSAVED,
        DRAFT,
        SAVING,
        /** A save was sent, and no answer came. */
        IN_DOUBT,
        /** Neither saved nor on the disk, as the draft cannot be written. */
        AT_RISK
    }
}
