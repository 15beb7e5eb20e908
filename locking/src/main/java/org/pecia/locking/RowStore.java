package org.pecia.locking;

import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Locks as rows of a PostgreSQL table, judged by the server's clock. Each step borrows a connection for one transaction. */
record RowStore(ConnectionSource source) implements ExpiringStore {
    private static final String INSTALL = """
            CREATE SEQUENCE IF NOT EXISTS pecia_lock_token;
            CREATE TABLE IF NOT EXISTS pecia_lock (
                key text, token bigint, shared boolean NOT NULL, login text NOT NULL, host text NOT NULL, pid bigint NOT NULL,
                since timestamptz NOT NULL, until timestamptz, PRIMARY KEY (key, token))
            """;
    private static final String TAKE = """
            WITH asked (shared, permits, steal, lasts, now) AS MATERIALIZED (
                SELECT ?::boolean, ?::int, ?::bigint * interval '1 ms', ?::bigint * interval '1 ms', clock_timestamp()),
            found AS (SELECT l.*, (l.until <= now OR l.since <= now - steal) IS TRUE AS void FROM pecia_lock l, asked WHERE key = ANY (?)),
            wanted AS (SELECT w.key, w.n, (SELECT bool_and(f.shared = a.shared) IS NOT FALSE AND (a.shared OR count(*) < a.permits)
                                           FROM found f WHERE f.key = w.key AND NOT void) AS free
                       FROM unnest(?::text[]) WITH ORDINALITY w (key, n), asked a),
            granted AS (SELECT nextval('pecia_lock_token') AS token FROM wanted HAVING bool_and(free)),
            voided AS (DELETE FROM pecia_lock l USING found f, granted WHERE void AND (l.key, l.token) = (f.key, f.token)),
            added AS (INSERT INTO pecia_lock SELECT key, token, shared, session_user, ?, ?, now, now + lasts FROM wanted, granted, asked)
            SELECT CASE WHEN free THEN coalesce((SELECT token FROM granted), 0) ELSE -1 END FROM wanted ORDER BY n
            """;
    /** One message is one transaction. At a stricter level of isolation, the insert would not see what it waited for. */
    private static final String TAKE_UNUSED = """
            SELECT pg_advisory_xact_lock(?);
            INSERT INTO pecia_lock
            SELECT ?, nextval('pecia_lock_token'), ?, session_user, ?, ?, clock_timestamp(), clock_timestamp() + ?::bigint * interval '1 ms'
            WHERE current_setting('transaction_isolation') = 'read committed' AND (SELECT max(token) FROM pecia_lock WHERE key = ?) IS NULL
            RETURNING token""";

    private static final String LIVE = "(until IS NULL OR until > clock_timestamp())";

    @Override
    public Answer tryTake(LockSpec spec, Duration lasts, String host, long pid) throws SQLException {
        if (spec.names().size() == 1) {
            // One name without a row is what happens most, and needs little of TAKE.
            LockKey key = spec.key(spec.names().get(0));
            List<Long> taken = run(
                    TAKE_UNUSED,
                    row -> row.getLong(1),
                    ~key.number(),
                    key.text(),
                    spec.shared(),
                    host,
                    pid,
                    millis(lasts),
                    key.text());
            if (!taken.isEmpty()) {
                return new Granted(taken.get(0));
            }
        }
        List<Long> tokens = inTurn(
                spec,
                TAKE,
                row -> row.getLong(1),
                spec.shared(),
                spec.permits(),
                millis(spec.stealAfter()),
                millis(lasts),
                keys(spec),
                keys(spec),
                host,
                pid);
        return tokens.get(0) > 0
                ? new Granted(tokens.get(0))
                : new Busy(IntStream.range(0, tokens.size())
                        .filter(i -> tokens.get(i) < 0)
                        .mapToObj(spec.names()::get)
                        .collect(Collectors.toSet()));
    }

    @Override
    public List<LockHolder> holders(LockSpec spec) throws SQLException {
        String[] keys = keys(spec);
        return query(
                "SELECT key, shared, login, host, pid, since, until, token FROM pecia_lock WHERE key = ANY (?) AND "
                        + LIVE + " ORDER BY token",
                row -> new LockHolder(
                        spec.names().get(List.of(keys).indexOf(row.getString(1))),
                        row.getBoolean(2),
                        row.getString(3),
                        row.getString(4),
                        row.getLong(5),
                        Jdbc.instant(row, 6),
                        Jdbc.instant(row, 7),
                        row.getLong(8)),
                (Object) keys);
    }

    @Override
    public boolean holds(LockSpec spec, long token) throws SQLException {
        List<Boolean> rows = query(
                "SELECT 1 FROM pecia_lock WHERE key = ANY (?) AND token = ? AND " + LIVE,
                row -> true,
                keys(spec),
                token);
        return rows.size() == spec.names().size();
    }

    @Override
    public boolean renewFor(LockSpec spec, long token, Duration fromNow) throws SQLException {
        return renew(spec, token, "clock_timestamp() + ? * interval '1 ms'", fromNow.toMillis());
    }

    @Override
    public boolean renewUntil(LockSpec spec, long token, Instant time) throws SQLException {
        return renew(spec, token, "?", time.atOffset(ZoneOffset.UTC));
    }

    @Override
    public boolean extendBy(LockSpec spec, long token, Duration time) throws SQLException {
        return renew(spec, token, "until + ? * interval '1 ms'", time.toMillis());
    }

    @Override
    public boolean release(LockSpec spec, long token) throws SQLException {
        if (spec.names().size() == 1) {
            // One row needs no guard. If this finds none, the rest looks again.
            List<Boolean> live = run(
                    "DELETE FROM pecia_lock WHERE key = ? AND token = ? AND current_setting('transaction_isolation') = 'read committed' RETURNING "
                            + LIVE,
                    row -> row.getBoolean(1),
                    spec.key(spec.names().get(0)).text(),
                    token);
            if (!live.isEmpty()) {
                return live.get(0);
            }
        }
        return Collections.frequency(
                        inTurn(
                                spec,
                                "DELETE FROM pecia_lock WHERE key = ANY (?) AND token = ? RETURNING " + LIVE,
                                row -> row.getBoolean(1),
                                keys(spec),
                                token),
                        true)
                == spec.names().size();
    }

    @Override
    public void install() throws SQLException {
        query(
                "SELECT pg_advisory_xact_lock(?); " + INSTALL,
                row -> true,
                ~LockKey.of("", "pecia_lock", -1).number());
    }

    @Override
    public int cleanUp() throws SQLException {
        return query(
                        "DELETE FROM pecia_lock WHERE (key, token) IN (SELECT key, token FROM pecia_lock WHERE NOT "
                                + LIVE + " FOR UPDATE SKIP LOCKED) RETURNING 1",
                        row -> true)
                .size();
    }

    private boolean renew(LockSpec spec, long token, String time, Object parameter) throws SQLException {
        String sql = "UPDATE pecia_lock SET until = CASE WHEN until IS NOT NULL THEN greatest(until, " + time
                + ") END WHERE key = ANY (?) AND token = ? AND " + LIVE + " RETURNING 1";
        return inTurn(spec, sql, row -> true, parameter, keys(spec), token).size()
                == spec.names().size();
    }

    /** Runs a statement while nobody else changes these names. Their guards are not the keys that {@link AdvisoryLocks} takes. */
    private <T> List<T> inTurn(LockSpec spec, String sql, Jdbc.Reader<T> reader, @Nullable Object... parameters)
            throws SQLException {
        @Nullable Object[] all = new Object[parameters.length + 1];
        all[0] = spec.names().stream()
                .mapToLong(name -> ~spec.key(name).number())
                .sorted()
                .toArray();
        System.arraycopy(parameters, 0, all, 1, parameters.length);
        return query("SELECT pg_advisory_xact_lock(n) FROM unnest(?::bigint[])  n;  " + sql, reader, all);
    }

    /** The whole transaction is one message, so a client that freezes cannot leave it open. */
    private <T> List<T> query(String sql, Jdbc.Reader<T> reader, @Nullable Object... parameters) throws SQLException {
        return run("BEGIN ISOLATION LEVEL READ COMMITTED; " + sql + "; COMMIT", reader, parameters);
    }

    private <T> List<T> run(String sql, Jdbc.Reader<T> reader, @Nullable Object... parameters) throws SQLException {
        try (Connection connection = Jdbc.borrow(source)) {
            try {
                return Jdbc.list(connection, sql, reader, parameters);
            } catch (SQLException e) {
                Jdbc.discard(connection);
                throw "42P01".equals(e.getSQLState())
                        ? new SQLException(
                                "The table pecia_lock is missing. Call Locks.install once.", e.getSQLState(), e)
                        : e;
            }
        }
    }

    private static String[] keys(LockSpec spec) {
        return spec.names().stream().map(name -> spec.key(name).text()).toArray(String[]::new);
    }

    private static @Nullable Long millis(@Nullable Duration time) {
        return time == null || time.compareTo(Deadline.FOREVER) >= 0 ? null : time.toMillis();
    }
}
