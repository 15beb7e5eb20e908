package org.pecia.locking;

import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Named locks in one database. Immutable and thread-safe; make one and keep it. It holds no connection of its own.
 *
 * @see RedisLocks
 */
public final class Locks {
    private final Backend backend;
    private final Set<Lock> open;
    private final String namespace;
    private final Heartbeat heartbeat;

    Locks(Backend backend) {
        this(backend, ConcurrentHashMap.newKeySet(), "", Heartbeat.DEFAULT);
    }

    private Locks(Backend backend, Set<Lock> open, String namespace, Heartbeat heartbeat) {
        this.backend = backend;
        this.open = open;
        this.namespace = namespace;
        this.heartbeat = heartbeat;
    }

    /** PostgreSQL advisory locks. Each handle keeps a connection, which must not lead through a transaction-mode pooler. */
    public static Locks advisory(ConnectionSource source) {
        return new Locks(new SessionBackend(source, (connection, spec) -> new AdvisoryLocks(connection, spec, false)));
    }

    /** The same locks as {@link #advisory}, held until this connection commits or rolls back. For one thread at a time. */
    public static Locks inTransaction(Connection connection) {
        return new Locks(new TransactionBackend(connection));
    }

    /** Rows of a PostgreSQL table, which outlive a connection. They need {@link #install} once. */
    public static Locks expiring(ConnectionSource source) {
        return new Locks(new ExpiringBackend(new RowStore(source)));
    }

    /** The named locks of MariaDB and MySQL. Each handle keeps a connection. */
    public static Locks mariaDb(ConnectionSource source) {
        return new Locks(new SessionBackend(source, MariaDbLocks::new));
    }

    /** Equal names in different namespaces are different locks. */
    public Locks namespace(String name) {
        return new Locks(backend, open, Objects.requireNonNull(name), heartbeat);
    }

    public Locks heartbeat(Heartbeat timing) {
        return new Locks(backend, open, namespace, Objects.requireNonNull(timing));
    }

    /** A request for all of these names at once. Any string is a name, and a repeated one counts once. */
    public LockRequest named(String... names) {
        if (names.length == 0) {
            throw new IllegalArgumentException("A lock needs a name.");
        }
        List<String> sorted = names.length == 1 ? List.of(names) : List.copyOf(new TreeSet<>(List.of(names)));
        return new LockRequest(backend, open, new LockSpec(namespace, heartbeat, sorted, false, 1, null, null));
    }

    /** Makes the table of {@link #expiring} locks unless it is there. The other kinds need none. */
    public void install() throws SQLException {
        backend.install();
    }

    /** Deletes the rows that have expired, in every namespace, and returns their number. Taking a name deletes its own. */
    public int cleanUp() throws SQLException {
        return backend.cleanUp();
    }
}
