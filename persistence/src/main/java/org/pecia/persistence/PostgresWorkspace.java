package org.pecia.persistence;

import java.sql.SQLException;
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
import org.pecia.editing.store.DocumentStore;
import org.pecia.editing.store.FolderStore;
import org.pecia.editing.store.LeaseSession;
import org.pecia.editing.store.Notification;
import org.pecia.editing.store.StructureStore;
import org.pecia.editing.store.Workspace;

/** A workspace in a PostgreSQL database whose schema is installed. */
public final class PostgresWorkspace implements Workspace, AutoCloseable {
    private final Endpoint endpoint;
    private final Pool pool;

    /** Touches no network, so that a window can start offline. Each session makes the checks of {@link #check}. */
    public PostgresWorkspace(Endpoint endpoint) {
        this.endpoint = endpoint;
        this.pool = new Pool(endpoint);
    }

    /** Fails unless the database can be reached, has this version's schema, and has the login as a member. */
    public PostgresWorkspace check() {
        try {
            return Connections.setUp(endpoint, connection -> {
                Schema.admit(endpoint, connection);
                pool.adopt(connection);
                return this;
            });
        } catch (SQLException e) {
            throw SqlErrors.explain(e, endpoint);
        }
    }

    @Override
    public String login() {
        return endpoint.login();
    }

    @Override
    public String database() {
        return endpoint.describe();
    }

    @Override
    public FolderStore folders() {
        return new PostgresFolders(pool, endpoint);
    }

    @Override
    public DocumentStore store() {
        return new PostgresStore(pool, login());
    }

    @Override
    public LeaseStore leases() {
        return new PostgresLeases(pool);
    }

    @Override
    public StructureStore structure() {
        return new PostgresStructure(pool);
    }

    @Override
    public HistoryStore history() {
        return new PostgresHistory(pool);
    }

    @Override
    public ReviewStore reviews() {
        return new PostgresReviews(pool);
    }

    @Override
    public ImageStore images() {
        return new PostgresImages(pool);
    }

    @Override
    public SearchStore search() {
        return new PostgresSearch(pool);
    }

    @Override
    public WordStore words() {
        return new PostgresWords(pool);
    }

    @Override
    public AccountStore accounts() {
        return new PostgresAccounts(pool, endpoint);
    }

    @Override
    public LeaseSession openSession(@Nullable UUID replaces, LeaseSession.Listener listener) {
        return PostgresLeaseSession.open(endpoint, pool, replaces, listener);
    }

    @Override
    public Subscription listen(Consumer<Notification> listener) {
        return ChangeFeed.start(endpoint, listener);
    }

    @Override
    public void close() {
        pool.close();
    }
}
