package org.pecia.editing.lease;

import java.util.List;
import java.util.UUID;
import org.pecia.locking.LockState;

/** A dedicated connection whose life is the life of its leases. Calls block; they may come from any thread. */
public interface LeaseSession extends AutoCloseable {
    UUID id();

    LockState state();

    /** Shows this session as a viewer of the document, and makes the heartbeat report on it. */
    void view(UUID document);

    /** Leases the sections under a new token. What this session already holds of them passes to that token. */
    Acquisition acquire(List<UUID> sections, boolean subtree, boolean takeOver);

    /** Gives up every lease of this session. */
    void release();

    @Override
    void close();

    /** Called on the heartbeat's threads. It must not block. */
    interface Listener {
        Listener NONE = new Listener() {};

        default void stateChanged(LockState state) {}

        /** What the latest heartbeat saw in the viewed document. */
        default void pulse(Presence presence) {}
    }
}
