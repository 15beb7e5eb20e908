package org.pecia.persistence;

import java.util.UUID;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.pecia.editing.PeciaException;
import org.pecia.editing.Workspace;
import org.pecia.editing.document.DocumentStore;
import org.pecia.editing.lease.LeaseSession;

/** A workspace in a PostgreSQL database whose schema is installed. */
public final class PostgresWorkspace implements Workspace, AutoCloseable {
    private final Endpoint endpoint;
    private final Schema.Greeting greeting;
    private final Pool pool;
    private final DocumentStore store;

    private PostgresWorkspace(Endpoint endpoint, Schema.Greeting greeting) {
        this.endpoint = endpoint;
        this.greeting = greeting;
        this.pool = new Pool(endpoint);
        this.store = new PostgresStore(pool, greeting.login());
    }

    public static PostgresWorkspace open(Endpoint endpoint) {
        Schema.Greeting greeting = Schema.greet(endpoint);
        if (greeting.version() < Schema.VERSION) {
            throw PeciaException.badInput(
                    "Pecia's schema is " + (greeting.version() == 0 ? "not installed" : "out of date") + " in "
                            + endpoint.describe() + ". Its owner must run `pecia init` with the same --db.");
        }
        if (greeting.role() == null) {
            throw new PeciaException(
                    PeciaException.Kind.NOT_PERMITTED,
                    "\"" + greeting.login()
                            + "\" is not a member of this workspace. An admin can add you with the SQL function pecia.set_role(login, 'editor').",
                    null);
        }
        return new PostgresWorkspace(endpoint, greeting);
    }

    @Override
    public String login() {
        return greeting.login();
    }

    @Override
    public boolean isAdmin() {
        return "admin".equals(greeting.role());
    }

    @Override
    public DocumentStore store() {
        return store;
    }

    @Override
    public LeaseSession openSession(@Nullable UUID replaces, LeaseSession.Listener listener) {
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
