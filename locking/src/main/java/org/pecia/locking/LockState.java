package org.pecia.locking;

/** What a client knows about the locks of its session. */
public enum LockState {
    /** The latest heartbeat was answered in time. */
    HELD,
    /** A heartbeat is late. The locks may or may not be held; the next answer decides. */
    IN_DOUBT,
    /** The session has ended, and its locks with it. This state is final. */
    LOST
}
