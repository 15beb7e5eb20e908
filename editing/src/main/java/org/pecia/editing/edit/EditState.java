package org.pecia.editing.edit;

/** Where an edit stands. While it waits for an answer, only that answer or its end takes it to another state. */
public sealed interface EditState {
    /** The lease's token, or 0 without one. */
    default long token() {
        return 0;
    }

    default boolean awaitsAnswer() {
        return this instanceof Acquiring || this instanceof CatchingUp || this instanceof Saving;
    }

    enum Reason {
        /** Typing began a moment ago on what was then the newest text, so it may be carried over to a newer one. */
        FIRST_KEY,
        ASKED,
        TAKE_OVER,
        LEASE_LOST
    }

    record Acquiring(Reason reason) implements EditState {}

    /** The lease came with a newer text, into which the first keys are being merged. */
    record CatchingUp(long token) implements EditState {}

    record Held(long token) implements EditState {}

    /** All is saved and the writer has gone quiet, so whoever asks for the section gets it. */
    record Yielding(long token) implements EditState {}

    record Saving(long token, boolean automatic) implements EditState {}

    /** A merge waits for the writer. */
    record Conflicted(long token, Conflict conflict) implements EditState {}

    /** The lease is asked for when the database can be reached. */
    record Offline() implements EditState {}

    /** Typing goes into a draft. The token covers what a take-over has left of a passage. */
    record Copy(long token) implements EditState {}

    record Ended() implements EditState {}
}
