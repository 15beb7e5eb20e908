package org.pecia.persistence;

import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.pecia.editing.PeciaException;
import org.pecia.editing.document.DocumentStore;
import org.pecia.editing.history.HistoryStore;
import org.pecia.editing.lease.Acquisition;
import org.pecia.editing.lease.LeaseSession;
import org.pecia.editing.text.Storable;
import org.pecia.locking.Heartbeat;
import org.pecia.locking.LockSession;
import org.pecia.locking.LockState;
import org.pecia.locking.PostgresLocks;
import org.pecia.locking.SqlCall;

/** The lease functions, on a connection that a {@link LockSession} keeps alive. */
final class PostgresLeaseSession implements LeaseSession, Calls {
    private final Endpoint endpoint;
    private final Calls pool;
    private final UUID id;
    private final LockSession session;
    private final Duration patience;

    private record Opened(UUID id, Heartbeat heartbeat) {}

    private PostgresLeaseSession(Endpoint endpoint, Calls pool, Opened opened, LockSession session) {
        this.pool = pool;
        this.endpoint = endpoint;
        this.id = opened.id();
        this.patience = opened.heartbeat().timeout();
        this.session = session;
    }

    static LeaseSession open(Endpoint endpoint, Calls pool, @Nullable UUID replaces, Listener listener) {
        try {
            String host = HostName.find();
            Connection connection = endpoint.connect();
            try {
                if (Poolers.detect(endpoint, connection) == Poolers.Kind.TRANSACTION) {
                    throw Poolers.refusal(endpoint);
                }
                Connections.limit(connection);
                Schema.Greeting greeting = Schema.greet(endpoint, connection);
                greeting.requireCurrent(endpoint);
                greeting.requireMember(endpoint);
                Opened opened = Sql.of("""
                                SELECT id, heartbeat_ms, timeout_ms, set_config('pecia.single_statements', 'on', false),
                                       set_config('lock_timeout', (heartbeat_ms / 2)::text, false)
                                FROM pecia.open_session(?, ?)""", host, replaces)
                        .one(row -> new Opened(
                                row.getObject(1, UUID.class),
                                new Heartbeat(Duration.ofMillis(row.getInt(2)), Duration.ofMillis(row.getInt(3)))))
                        .on(connection);
                SqlCall<Boolean> beat = on -> {
                    try {
                        listener.pulse(Glance.afterBeat(on));
                    } catch (SQLException e) {
                        // That is an answer too, and the next beat takes the turn in the queue.
                        if (!PostgresLocks.isTimeout(e)) {
                            throw e;
                        }
                    }
                    return true;
                };
                return new PostgresLeaseSession(
                        endpoint,
                        pool,
                        opened,
                        LockSession.start(connection, opened.heartbeat(), beat, listener::stateChanged));
            } catch (SQLException | PeciaException e) {
                connection.close();
                throw e;
            }
        } catch (SQLException e) {
            throw SqlErrors.explain(e, endpoint);
        }
    }

    @Override
    public UUID id() {
        return id;
    }

    @Override
    public LockState state() {
        return session.state();
    }

    @Override
    public void view(UUID document, @Nullable UUID watching) {
        call(Sql.of("SELECT pecia.view_document(?, ?)", document, watching).run());
    }

    @Override
    public Acquisition acquire(List<UUID> sections, boolean subtree, boolean takeOver) {
        return LeaseJson.acquisition(call(Sql.of("SELECT pecia.acquire_lease(?, ?, ?)", sections, subtree, takeOver)
                .json()));
    }

    @Override
    public void release(boolean idle) {
        call(Sql.of("SELECT pecia.release_lease(NULL, ?)", idle).run());
    }

    @Override
    public void joinQueue(List<UUID> sections, boolean subtree, @Nullable Duration patience, @Nullable String message) {
        call(Sql.of(
                        "SELECT pecia.join_queue(?, ?, ?::interval, ?)",
                        sections,
                        subtree,
                        patience == null ? null : patience.toString(),
                        message == null ? null : Storable.mend(message))
                .run());
    }

    @Override
    public void leaveQueue(UUID section) {
        call(Sql.of("SELECT pecia.leave_queue(?)", section).run());
    }

    @Override
    public void keepActive(Duration ago) {
        call(Sql.of("SELECT pecia.keep_active(?::interval)", ago.toString()).run());
    }

    @Override
    public void share(@Nullable String text) {
        call(Sql.of("SELECT pecia.share_text(?)", text).run());
    }

    @Override
    public void close() {
        try (session) {
            if (session.state() == LockState.HELD) {
                callInTurns(Sql.of("SELECT pecia.close_session()").run());
            }
        } catch (SQLException e) {
            System.getLogger(getClass().getName())
                    .log(System.Logger.Level.DEBUG, "The session ends with its connection", e);
        }
    }

    @Override
    public DocumentStore store() {
        return new PostgresStore(this, endpoint.login());
    }

    @Override
    public HistoryStore history() {
        return new PostgresHistory(this);
    }

    @Override
    public <T> T callPatiently(SqlCall<T> call) {
        return pool.callPatiently(call);
    }

    @Override
    public <T> T inTransaction(SqlCall<T> call) {
        return pool.inTransaction(call);
    }

    @Override
    public <T> T call(SqlCall<T> call) {
        try {
            return callInTurns(call);
        } catch (SQLException e) {
            throw SqlErrors.explain(e, endpoint);
        }
    }

    /** Waits for a busy document half a heartbeat at a time. A longer wait would hold up the heartbeat, and cost the leases. */
    private <T> T callInTurns(SqlCall<T> call) throws SQLException {
        long deadline = System.nanoTime() + patience.toNanos();
        while (true) {
            try {
                return session.call(call);
            } catch (SQLException e) {
                if (!PostgresLocks.isTimeout(e) || System.nanoTime() - deadline > 0) {
                    throw e;
                }
            }
        }
    }
}
