package org.pecia.persistence;

import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.pecia.editing.history.HistoryStore;
import org.pecia.editing.lease.Acquisition;
import org.pecia.editing.lease.Connectivity;
import org.pecia.editing.store.DocumentStore;
import org.pecia.editing.store.LeaseSession;
import org.pecia.editing.text.Storable;
import org.pecia.locking.Heartbeat;
import org.pecia.locking.LockSession;
import org.pecia.locking.LockState;
import org.pecia.locking.SqlCall;

/** The lease functions, on a connection that a {@link LockSession} keeps alive. */
final class PostgresLeaseSession implements LeaseSession, SqlRunner {
    private final Endpoint endpoint;
    private final String login;
    private final SqlRunner pool;
    private final UUID id;
    private final LockSession session;
    private final LeaseHeartbeat heartbeat;
    private final Duration patience;

    private record Opened(UUID id, String login, Heartbeat heartbeat) {}

    private PostgresLeaseSession(
            Endpoint endpoint, SqlRunner pool, Connection connection, Opened opened, Crowd crowd, Listener listener) {
        this.pool = pool;
        this.endpoint = endpoint;
        this.id = opened.id();
        this.login = opened.login();
        this.patience = opened.heartbeat().timeout();
        this.heartbeat = new LeaseHeartbeat(listener, crowd);
        this.session = LockSession.start(
                connection, opened.heartbeat(), heartbeat, state -> listener.stateChanged(connectivity(state)));
    }

    static LeaseSession open(
            Endpoint endpoint, SqlRunner pool, Crowd crowd, @Nullable UUID replaces, Listener listener) {
        try {
            String host = HostName.find();
            return Connections.setUp(endpoint, connection -> {
                if (PoolerDetector.detect(endpoint, connection) == PoolerDetector.Kind.TRANSACTION) {
                    throw PoolerDetector.refusal(endpoint);
                }
                Connections.limit(connection);
                String login = Schema.admit(endpoint, connection).login();
                // Leases leave dead rows under the same few keys. An index scan marks those for the next to skip, and a
                // bitmap scan does not.
                Opened opened = Sql.of("""
                                SELECT id, heartbeat_ms, timeout_ms, set_config('pecia.single_statements', 'on', false),
                                       set_config('pecia.gather_news', 'on', false), set_config('lock_timeout', (heartbeat_ms / 2)::text, false),
                                       set_config('statement_timeout', (timeout_ms - 2 * heartbeat_ms)::text, false),
                                       set_config('enable_bitmapscan', 'off', false)
                                FROM pecia.open_session(?, ?)""", host, replaces)
                        .one(row -> new Opened(
                                row.getObject(1, UUID.class),
                                login,
                                new Heartbeat(Duration.ofMillis(row.getInt(2)), Duration.ofMillis(row.getInt(3)))))
                        .on(connection);
                return new PostgresLeaseSession(endpoint, pool, connection, opened, crowd, listener);
            });
        } catch (SQLException e) {
            throw SqlErrors.explain(e, endpoint);
        }
    }

    @Override
    public UUID id() {
        return id;
    }

    @Override
    public Connectivity state() {
        return connectivity(session.state());
    }

    private static Connectivity connectivity(LockState state) {
        return switch (state) {
            case HELD -> Connectivity.ONLINE;
            case IN_DOUBT -> Connectivity.IN_DOUBT;
            case LOST -> Connectivity.OFFLINE;
        };
    }

    @Override
    public void view(UUID document, @Nullable UUID watching) {
        call(heartbeat.view(document, watching));
    }

    @Override
    public Acquisition acquire(List<UUID> sections, boolean subtree, boolean takeOver) {
        heartbeat.beginWriting();
        return LeaseJson.acquisition(call(Sql.of("SELECT pecia.acquire_lease(?, ?, ?)", sections, subtree, takeOver)
                .json()));
    }

    @Override
    public void release(boolean idle) {
        call(Sql.of("SELECT pecia.release_lease(NULL, ?)", idle).run());
    }

    @Override
    public void release(long token, boolean idle) {
        call(Sql.of("SELECT pecia.release_lease(?, ?)", token, idle).run());
    }

    @Override
    public void yieldLease(long token) {
        call(Sql.of("SELECT pecia.yield_lease(?)", token).run());
    }

    @Override
    public void joinQueue(List<UUID> sections, boolean subtree, @Nullable Duration patience, @Nullable String message) {
        heartbeat.beginWriting();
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
        return new PostgresStore(this, login);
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

    /**
     * Waits for a busy document half a heartbeat at a time. A longer wait would hold up the heartbeat, and cost the leases.
     * So would many short ones, when others keep getting the document first, and the statement's own limit ends those.
     */
    private <T> T callInTurns(SqlCall<T> call) throws SQLException {
        long deadline = System.nanoTime() + patience.toNanos();
        while (true) {
            try {
                return session.call(call);
            } catch (SQLException e) {
                if (!SqlErrors.ranOutOfTime(e) || System.nanoTime() - deadline > 0) {
                    throw e;
                }
            }
        }
    }
}
