package org.pecia.editing.edit;

/** What the writer wants of an edit. It works towards that whenever it can. */
public enum Goal {
    WRITE,
    /** Save, and keep the lease. */
    SAVE,
    /** The same, but the writer has not asked for it. Text that leaves a block open stays a draft, without a question. */
    SAVE_QUIETLY,
    /** Save, and release. */
    FINISH,
    /** The same, but the writer is elsewhere and is asked nothing. */
    LEAVE;

    boolean releases() {
        return this == FINISH || this == LEAVE;
    }
}
