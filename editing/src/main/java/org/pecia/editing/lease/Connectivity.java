package org.pecia.editing.lease;

/** How a window stands with the database. */
public enum Connectivity {
    /** The first attempt to connect is under way. */
    STARTING,
    ONLINE,
    /** A heartbeat is late. */
    IN_DOUBT,
    OFFLINE;

    /** Whether there is a lease session to ask. */
    public boolean hasSession() {
        return this == ONLINE || this == IN_DOUBT;
    }
}
