package org.pecia.editing;

import java.util.UUID;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.pecia.editing.account.AccountStore;
import org.pecia.editing.document.DocumentStore;
import org.pecia.editing.find.SearchStore;
import org.pecia.editing.history.HistoryStore;
import org.pecia.editing.image.ImageStore;
import org.pecia.editing.lease.LeaseNews;
import org.pecia.editing.lease.LeaseSession;
import org.pecia.editing.lease.LeaseStore;
import org.pecia.editing.review.ReviewStore;
import org.pecia.editing.spelling.WordStore;
import org.pecia.editing.structure.StructureStore;

/** One database, as one login sees it. Every call blocks, and throws {@link PeciaException} when it fails. */
public interface Workspace {
    String login();

    /** Tells this login and database from others, and stays the same from one start to the next. */
    String address();

    DocumentStore store();

    LeaseStore leases();

    StructureStore structure();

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

    /** Hears of changes, on a thread of its own, until the result is closed. Does not block. */
    Subscription listen(Consumer<Hint> listener);

    /**
     * Something may have changed, and is worth reading again.
     *
     * @param document null if it may be anything, the list of documents included
     * @param typing whether it is only a holder's unsaved text
     * @param reworded the section, if all that happened is a save of other words into it
     * @param lease the lease that began or ended, if that is all that happened
     */
    record Hint(
            @Nullable UUID document,
            boolean typing,
            @Nullable UUID reworded,
            @Nullable LeaseNews lease) {
        public static final Hint ANYTHING = new Hint(null, false, null, null);

        public static Hint of(UUID document) {
            return new Hint(document, false, null, null);
        }
    }

    interface Subscription extends AutoCloseable {
        /** Narrows the news of documents to one, within a second. Does not block. */
        void follow(UUID document);

        @Override
        void close();
    }
}
