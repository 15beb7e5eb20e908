package org.pecia.editing.store;

import java.time.Duration;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.pecia.editing.history.HistoryStore;
import org.pecia.editing.lease.Acquisition;
import org.pecia.editing.lease.Connectivity;
import org.pecia.editing.lease.HeartbeatReport;

/** A dedicated connection whose life is the life of its leases. Calls block; they may come from any thread. */
public interface LeaseSession extends AutoCloseable {
    /** A longer text could keep the heartbeat waiting on a slow network. */
    int MOST_CHARACTERS = 100_000;

    UUID id();

    Connectivity state();

    /** The documents by way of this connection, for short calls: the heartbeat waits for them. */
    DocumentStore store();

    /** Likewise. */
    HistoryStore history();

    /** Shows this session as a viewer of the document, and makes the heartbeat report on it. */
    void view(UUID document, @Nullable UUID watching);

    /** Leases the sections under a new token. What this session already holds of them passes to that token. */
    Acquisition acquire(List<UUID> sections, boolean subtree, boolean takeOver);

    /** Gives up every lease that this session has acquired. The history notes whether that was for being idle. */
    void release(boolean idle);

    /** The same for the leases of one token. */
    void release(long token, boolean idle);

    /** Lets whoever asks for the sections of a token have them. Acquiring them again takes that back. */
    void yieldLease(long token);

    /** Joins the queue for the sections, or changes its time and message there. A turn arrives as a lease to acquire. */
    void joinQueue(List<UUID> sections, boolean subtree, @Nullable Duration patience, @Nullable String message);

    void leaveQueue(UUID section);

    /** Says when the writer last typed, so that nobody may take them for idle. */
    void keepActive(Duration ago);

    /** Shows unsaved text to the watchers of this session's sections. Null withdraws it. */
    void share(@Nullable String text);

    @Override
    void close();

    /** Called on the heartbeat's threads. It must not block. */
    interface Listener {
        Listener NONE = new Listener() {};

        default void stateChanged(Connectivity state) {}

        default void heartbeat(HeartbeatReport report) {}
    }
}
