package org.pecia.persistence;

import java.util.UUID;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.pecia.editing.PeciaException;
import org.pecia.editing.Workspace;
import org.pecia.editing.document.DocumentStore;
import org.pecia.editing.find.SearchStore;
import org.pecia.editing.history.HistoryStore;
import org.pecia.editing.image.ImageStore;
import org.pecia.editing.lease.LeaseSession;
import org.pecia.editing.lease.LeaseStore;
import org.pecia.editing.review.ReviewStore;
import org.pecia.editing.spelling.WordStore;
import org.pecia.editing.structure.StructureStore;

/** A workspace in a PostgreSQL database whose schema is installed. */
public final class PostgresWorkspace implements Workspace, AutoCloseable {
    private final Endpoint endpoint;
    private final Pool pool;
    private volatile boolean checked;

    /** Touches no network, so that a window can start offline. The checks of {@link #check} come with the first session. */
    public PostgresWorkspace(Endpoint endpoint) {
        this.endpoint = endpoint;
        this.pool = new Pool(endpoint);
    }

    /** Fails unless the database can be reached, has this version's schema, and has the login as a member. */
    public PostgresWorkspace check() {
        if (!checked) {
            Schema.Greeting greeting = Schema.greet(endpoint);
            if (greeting.version() < Schema.VERSION) {
                throw PeciaException.badInput(
                        "Pecia's schema is " + (greeting.version() == 0 ? "not installed" : "out of date") + " in "
                                + endpoint.describe() + ". Its owner must run `pecia init` with the same --db.");
            }
            if (greeting.role() == null) {
                throw new PeciaException(
                        PeciaException.Kind.NOT_PERMITTED,
                        "\"" + login()
                                + "\" is not a member of this workspace. An admin can add you with the SQL function pecia.set_role(login, 'editor').",
                        null);
            }
            checked = true;
        }
        return this;
    }

    @Override
    public String login() {
        return endpoint.login();
    }

    @Override
    public String address() {
        return login() + " at " + endpoint.describe();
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
    public LeaseSession openSession(@Nullable UUID replaces, LeaseSession.Listener listener) {
        check();
        return PostgresLeaseSession.open(endpoint, replaces, listener);
    }

    @Override
    public Subscription listen(Consumer<Hint> listener) {
        return ChangeFeed.start(endpoint, listener);
    }

    @Override
    public void close() {
        pool.close();
    }
}
