package org.pecia.editing;

import java.util.UUID;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.pecia.editing.document.DocumentStore;
import org.pecia.editing.lease.LeaseSession;

/** One database, as one login sees it. Every call blocks, and throws {@link PeciaException} when it fails. */
public interface Workspace {
    String login();

    boolean isAdmin();

    DocumentStore store();

    /**
     * Opens a connection of its own for leases.
     *
     * @param replaces this client's earlier session, which the server may not have found dead yet
     */
    LeaseSession openSession(@Nullable UUID replaces, LeaseSession.Listener listener);

    /** Hears of changes, on a thread of its own, until the result is closed. Does not block. */
    Subscription listen(Consumer<Hint> listener);

    /**
     * Something may have changed, and is worth reading again.
     *
     * @param document null if it may be anything, the list of documents included
     */
    record Hint(@Nullable UUID document) {}

    interface Subscription extends AutoCloseable {
        @Override
        void close();
    }
}
