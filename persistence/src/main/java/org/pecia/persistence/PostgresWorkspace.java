package org.pecia.persistence;

import java.sql.SQLException;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.regex.Pattern;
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
    private final Crowd crowd = new Crowd();
    private volatile String login;

    /** Touches no network, so that a window can start offline. Each session makes the checks of {@link #check}. */
    public PostgresWorkspace(Endpoint endpoint) {
        this.endpoint = endpoint;
        this.pool = new Pool(endpoint);
        this.login = endpoint.login();
    }

    /** Fails unless the database can be reached, has this version's schema, and has the login as a member. */
    public PostgresWorkspace check() {
        try {
            return Connections.setUp(endpoint, connection -> {
                login = Schema.admit(endpoint, connection).login();
                pool.adopt(connection);
                return this;
            });
        } catch (SQLException e) {
            throw SqlErrors.explain(e, endpoint);
        }
    }

    /** In place of {@link #check} when the database cannot be reached: takes the login that it named the last time. */
    public PostgresWorkspace assume(String knownLogin) {
        login = knownLogin;
        return this;
    }

    /** As the database knows it, once it has been asked. A pooler may be given another, such as {@code writer.project}. */
    @Override
    public String login() {
        return login;
    }

    @Override
    public String address() {
        return endpoint.login() + " at " + endpoint.describe();
    }

    /** One pooler may serve many projects, which only the rest of the login tells apart. */
    @Override
    public String database() {
        return endpoint.describe() + endpoint.login().replaceFirst(Pattern.quote(login), "");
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
        return new PostgresAccounts(pool, endpoint, login);
    }

    @Override
    public LeaseSession openSession(@Nullable UUID replaces, LeaseSession.Listener listener) {
        return PostgresLeaseSession.open(endpoint, pool, crowd, replaces, listener);
    }

    @Override
    public long retryMillis(int failures) {
        return crowd.retryMillis(failures);
    }

    @Override
    public Subscription listen(Consumer<Notification> listener) {
        return ChangeFeed.start(endpoint, crowd, listener);
    }

    @Override
    public void close() {
        pool.close();
    }
}
