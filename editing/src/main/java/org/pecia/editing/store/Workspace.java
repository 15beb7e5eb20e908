package org.pecia.editing.store;

import java.util.UUID;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.pecia.editing.account.AccountStore;
import org.pecia.editing.find.SearchStore;
import org.pecia.editing.history.HistoryStore;
import org.pecia.editing.image.ImageStore;
import org.pecia.editing.lease.LeaseStore;
import org.pecia.editing.review.ReviewStore;
import org.pecia.editing.spelling.WordStore;

/** One database, as one login sees it. Every call blocks, and throws {@link PeciaException} when it fails. */
public interface Workspace {
    String login();

    /** Tells this login and database from others, and stays the same from one start to the next. */
    String address();

    /** The same for the database alone. */
    String database();

    DocumentStore store();

    LeaseStore leases();

    StructureStore structure();

    FolderStore folders();

    HistoryStore history();

    ReviewStore reviews();

    ImageStore images();

    SearchStore search();

    WordStore words();

    AccountStore accounts();

    /**
     * Opens a connection of its own for leases.
     *
     * @param replaces this client's earlier session, which the server may not have found dead yet
     */
    LeaseSession openSession(@Nullable UUID replaces, LeaseSession.Listener listener);

    /** How long to wait before the next attempt to open one, when so many in a row have failed. */
    default long retryMillis(int failures) {
        return 1000;
    }

    /** Hears of changes, on a thread of its own, until the result is closed. Does not block. */
    Subscription listen(Consumer<Notification> listener);

    interface Subscription extends AutoCloseable {
        /** Narrows the news of documents to one, within seconds. Does not block. */
        void follow(UUID document);

        /** Delivers what a crowded server's windows hear one after another, within a second. Does not block. */
        default void hurry() {}

        @Override
        void close();
    }
}
