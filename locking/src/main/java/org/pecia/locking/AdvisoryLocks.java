package org.pecia.locking;

import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Savepoint;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;

/** PostgreSQL's advisory locks with one 64-bit key, for the session or the transaction. */
record AdvisoryLocks(Connection connection, LockSpec spec, boolean transaction) implements ServerLocks {
    private static final String GRANTED =
            " FROM pg_locks l LEFT JOIN pg_stat_activity a USING (pid) WHERE l.locktype = 'advisory' AND l.objsubid = 1 AND l.granted"
                    + " AND l.database = (SELECT oid FROM pg_database WHERE datname = current_database())"
                    + " AND (l.classid::bigint << 32 | l.objid::bigint)";
    private static final String TRY =
            "SELECT pg_is_in_recovery(), pg_try_advisory_lock(?), set_config('idle_session_timeout', ?, false)";
    private static final String TRY_SHARED = TRY.replace("_lock(", "_lock_shared(");
    private static final String UNLOCK_ONE =
            "SELECT pg_advisory_unlock(?), set_config('idle_session_timeout', NULL, false)";

    @Override
    public boolean tryLock(LockKey key) throws SQLException {
        return transaction
                ? Jdbc.one(
                        connection,
                        "SELECT pg_is_in_recovery(), pg_try_advisory_" + kind() + "(?)",
                        AdvisoryLocks::granted,
                        key.number())
                : Jdbc.one(
                        connection,
                        spec.shared() ? TRY_SHARED : TRY,
                        AdvisoryLocks::granted,
                        key.number(),
                        millis(spec.serverTimeout()));
    }

    @Override
    public boolean waitFor(LockKey key, Deadline deadline) throws SQLException, InterruptedException {
        String limit = "SELECT set_config('lock_timeout', ?, true), set_config('statement_timeout', ?, true)";
        List<String> before = Jdbc.one(
                connection,
                "SELECT current_setting('lock_timeout'), current_setting('statement_timeout')",
                row -> List.of(row.getString(1), row.getString(2)));
        Savepoint start = transaction ? connection.setSavepoint() : null;
        boolean granted;
        try {
            granted = Jdbc.waitFor(
                    connection,
                    deadline,
                    limit + "; SELECT pg_advisory_" + kind() + "(?); " + limit,
                    row -> true,
                    millis(deadline.left()),
                    "0",
                    key.number(),
                    before.get(0),
                    before.get(1));
        } catch (SQLException e) {
            if (!PostgresLocks.isTimeout(e)) {
                throw e;
            }
            if (start != null) {
                connection.rollback(start);
            }
            granted = false;
        }
        if (start != null) {
            connection.releaseSavepoint(start);
        }
        return granted;
    }

    @Override
    public boolean unlock(List<LockKey> keys) throws SQLException {
        Object[] numbers = new Object[keys.size()];
        Arrays.setAll(numbers, i -> keys.get(i).number());
        return Jdbc.ask(
                connection,
                keys.size() == 1 && !spec.shared() ? UNLOCK_ONE : unlocking(keys.size(), spec.shared()),
                numbers);
    }

    private static String unlocking(int keys, boolean shared) {
        String unlock = shared ? " & pg_advisory_unlock_shared(?)::int" : " & pg_advisory_unlock(?)::int";
        return "SELECT 1" + unlock.repeat(keys) + " = 1, set_config('idle_session_timeout', NULL, false)";
    }

    @Override
    public boolean holds(List<LockKey> keys) throws SQLException {
        return countHeld(keys) == keys.size();
    }

    int countHeld(List<LockKey> keys) throws SQLException {
        return Jdbc.one(
                connection,
                "SELECT count(*)" + GRANTED + " = ANY (?) AND l.pid = pg_backend_pid()",
                row -> row.getInt(1),
                (Object) keys.stream().mapToLong(LockKey::number).toArray());
    }

    @Override
    public List<LockHolder> holders(String name, LockKey key) throws SQLException {
        return Jdbc.list(
                connection,
                "SELECT l.mode = 'ShareLock', coalesce(a.usename, ''), coalesce(host(a.client_addr), ''), l.pid"
                        + GRANTED + " = ?",
                row -> new LockHolder(
                        name, row.getBoolean(1), row.getString(2), row.getString(3), row.getLong(4), null, null, 0),
                key.number());
    }

    /** A timeout as a setting, which ends at 24 days. */
    static String millis(Duration time) {
        return String.valueOf(Math.min(time.toMillis(), Integer.MAX_VALUE));
    }

    private static boolean granted(ResultSet row) throws SQLException {
        if (row.getBoolean(1)) {
            throw new SQLException("This server is a standby, whose locks exclude nobody on the primary.", "25006");
        }
        return row.getBoolean(2);
    }

    private String kind() {
        return (transaction ? "xact_lock" : "lock") + (spec.shared() ? "_shared" : "");
    }
}
