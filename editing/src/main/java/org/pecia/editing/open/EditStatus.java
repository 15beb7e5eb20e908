package org.pecia.editing.open;

import org.jspecify.annotations.Nullable;
import org.pecia.editing.draft.Drafts;
import org.pecia.editing.edit.EditState;
import org.pecia.editing.edit.SectionEdit;
import org.pecia.editing.lease.Connectivity;
import org.pecia.editing.lease.Presence;

/**
 * What the screen must say about the section that has the caret.
 *
 * @param other who else holds it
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
        COPY;

        static Mode of(EditState state, Connectivity connection) {
            return state instanceof EditState.Copy || (state instanceof EditState.Conflicted && state.token() == 0)
                    ? COPY
                    : switch (connection) {
                        case STARTING -> ACQUIRING;
                        case OFFLINE -> LOST;
                        case IN_DOUBT -> IN_DOUBT;
                        case ONLINE -> state.token() == 0 || state instanceof EditState.CatchingUp ? ACQUIRING : HELD;
                    };
        }
    }

    public enum Saving {
        SAVED,
        /** Typed a moment ago, and on its way to the disk. */
        UNSAVED,
        DRAFT,
        /** A draft that cannot be saved before a block in it is closed. */
        BLOCK_OPEN,
        SAVING,
        /** A save was sent, and no answer came. */
        IN_DOUBT,
        /** Neither saved nor on the disk, as the draft cannot be written. */
        AT_RISK;

        public static Saving of(SectionEdit edit, Drafts drafts) {
            if (!edit.text().isUnsaved()) {
                return SAVED;
            } else if (drafts.problem() != null) {
                return AT_RISK;
            } else if (edit.state() instanceof EditState.Saving) {
                return SAVING;
            }
            return !edit.text().unconfirmed().isEmpty()
                    ? IN_DOUBT
                    : edit.leavesABlockOpen() ? BLOCK_OPEN : edit.isOnDisk() ? DRAFT : UNSAVED;
        }
    }
}
