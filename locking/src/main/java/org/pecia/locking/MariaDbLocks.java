package org.pecia.locking;

import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Duration;
import java.util.List;
import java.util.Objects;

/** The named locks of MariaDB and MySQL. Their names are server-wide, so the database's name is hashed into each. */
record MariaDbLocks(Connection connection, LockSpec spec) implements ServerLocks {
    /** Both servers take this, whereas only MySQL takes a negative timeout for none. */
    private static final Duration LONGEST_WAIT = Duration.ofDays(1);

    private static final long POLL_MILLIS = 50;

    MariaDbLocks {
        if (spec.shared()) {
            throw new UnsupportedOperationException(
                    "MariaDB and MySQL have no shared named locks. Use permits, or PostgreSQL.");
        }
    }

    @Override
    public boolean tryLock(LockKey key) throws SQLException {
        Jdbc.run(
                connection,
                "SET SESSION wait_timeout = "
                        + spec.serverTimeout().plusMillis(999).toSeconds());
        return Jdbc.one(connection, "SELECT GET_LOCK(?, 0)", MariaDbLocks::answer, name(key));
    }

    @Override
    public boolean waitFor(LockKey key, Deadline deadline) throws SQLException, InterruptedException {
        long millis = deadline.atMost(LONGEST_WAIT).left().toMillis();
        if (!connection.getMetaData().getDatabaseProductVersion().contains("MariaDB")) {
            // MySQL rounds a wait to whole seconds. The rest is slept here, and the caller tries again.
            if (millis < 1000) {
                Thread.sleep(Math.min(millis, POLL_MILLIS));
                return false;
            }
            millis -= millis % 1000;
        }
        return Jdbc.waitFor(
                connection, deadline, "SELECT GET_LOCK(?, ?)", MariaDbLocks::answer, name(key), millis / 1000.0);
    }

    @Override
    public boolean unlock(List<LockKey> keys) throws SQLException {
        boolean held = true;
        for (LockKey key : keys) {
            // 0 for another's lock and NULL for nobody's both read as false.
            held &= Jdbc.ask(connection, "SELECT RELEASE_LOCK(?)", name(key));
        }
        Jdbc.run(connection, "SET SESSION wait_timeout = DEFAULT");
        return held;
    }

    @Override
    public boolean holds(List<LockKey> keys) throws SQLException {
        for (LockKey key : keys) {
            if (!Jdbc.ask(connection, "SELECT IS_USED_LOCK(?) <=> CONNECTION_ID()", name(key))) {
                return false;
            }
        }
        return true;
    }

    @Override
    public List<LockHolder> holders(String name, LockKey key) throws SQLException {
        if (Jdbc.one(connection, "SELECT IS_FREE_LOCK(?)", MariaDbLocks::answer, name(key))) {
            return List.of();
        }
        return Jdbc.list(
                connection,
                "SELECT coalesce(p.user, ''), coalesce(p.host, ''), used.id FROM (SELECT IS_USED_LOCK(?) AS id) used"
                        + " LEFT JOIN information_schema.processlist p ON p.id = used.id WHERE used.id IS NOT NULL",
                row -> new LockHolder(
                        name,
                        false,
                        row.getString(1),
                        row.getString(2).replaceFirst(":\\d+$", ""),
                        row.getLong(3),
                        null,
                        null,
                        0),
                name(key));
    }

    private String name(LockKey key) throws SQLException {
        return LockKey.of(Objects.toString(connection.getCatalog(), ""), key.text(), 0)
                .text();
    }

    private static boolean answer(ResultSet row) throws SQLException {
        boolean yes = row.getInt(1) == 1;
        if (row.wasNull()) {
            throw new SQLException("The server ended the lock request: it was killed, or memory ran out.", "70100");
        }
        return yes;
    }
}
