package org.pecia.app.bench;

import com.zaxxer.hikari.HikariDataSource;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicLong;
import net.javacrumbs.shedlock.core.ClockProvider;
import net.javacrumbs.shedlock.core.LockConfiguration;
import net.javacrumbs.shedlock.provider.jdbc.JdbcLockProvider;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.ExtendWith;
import org.pecia.locking.LockRequest;
import org.pecia.locking.Locks;
import org.pecia.persistence.Sql;
import org.pecia.persistence.TestCluster;
import org.pecia.persistence.TestDatabase;

/** Taking and freeing a named lock. Both sides borrow from the same pool, and the server has fsync on. */
@Timeout(900)
@ExtendWith(Targets.class)
class LockBench {
    private static final int ROUNDS = Integer.getInteger("pecia.rounds", 6000);
    private static final Duration EXPIRY = Duration.ofMinutes(1);

    private final TestCluster cluster = new TestCluster();
    private final TestDatabase database = cluster.newDatabase();
    private final HikariDataSource pool = database.closeLater(new HikariDataSource());

    LockBench() throws Exception {
        pool.setJdbcUrl("jdbc:" + database.url());
        pool.setUsername("owner");
        pool.setPassword(TestDatabase.PASSWORD);
        pool.setMaximumPoolSize(2);
    }

    @AfterEach
    void stop() throws Exception {
        database.close();
        cluster.close();
    }

    @Test
    void sessionLock() throws Exception {
        Locks locks = Locks.advisory(pool::getConnection);
        Ratio.ofMedians(
                "lock_vs_bare",
                1.2,
                4 * ROUNDS,
                () -> Ratio.millis(() -> takeAndFree(locks.named("job"))),
                asking("SELECT pg_try_advisory_lock(?)", "SELECT pg_advisory_unlock(?)"));
    }

    /** The library's two statements, without the library. They also refuse a standby, and have the server end a frozen holder. */
    @Test
    @Tag("limits")
    void leastSessionLock() throws Exception {
        Ratio.ofMedians(
                "least_lock_vs_bare",
                0,
                4 * ROUNDS,
                asking(
                        "SELECT pg_try_advisory_lock(?), pg_is_in_recovery(), set_config('idle_session_timeout', '12000', false)",
                        "SELECT pg_advisory_unlock(?), set_config('idle_session_timeout', NULL, false)"),
                asking("SELECT pg_try_advisory_lock(?)", "SELECT pg_advisory_unlock(?)"));
    }

    private Ratio.Side asking(String take, String free) {
        return () -> Ratio.millis(() -> {
            try (Connection connection = pool.getConnection()) {
                ask(connection, take);
                ask(connection, free);
            }
        });
    }

    /** Both last a minute unless they are freed, and both wait for the disk. */
    @Test
    void expiringLock() throws Exception {
        Locks locks = Locks.expiring(pool::getConnection);
        locks.install();
        Ratio.ofMedians(
                "expiring_lock_vs_shedlock",
                1,
                ROUNDS,
                () -> Ratio.millis(() -> takeAndFree(locks.named("job").expiresAfter(EXPIRY))),
                shedLock());
    }

    /** The statements alone, without the library, a token or an expiry: a guard on the name, a row if there is none, and its deletion. */
    @Test
    @Tag("limits")
    void leastExpiringLock() throws Exception {
        Locks.expiring(pool::getConnection).install();
        AtomicLong tokens = new AtomicLong();
        Ratio.ofMedians(
                "least_expiring_vs_shedlock",
                0,
                ROUNDS,
                () -> Ratio.millis(() -> {
                    try (Connection connection = pool.getConnection()) {
                        Sql.of("""
                                SELECT pg_advisory_xact_lock(1);
                                INSERT INTO pecia_lock SELECT 'job', ?, false, session_user, 'host', 1, now(), NULL
                                WHERE (SELECT max(token) FROM pecia_lock WHERE key = 'job') IS NULL""", tokens.incrementAndGet()).run().on(connection);
                    }
                    try (Connection connection = pool.getConnection()) {
                        Sql.of("DELETE FROM pecia_lock WHERE key = 'job' AND token = ?", tokens.get())
                                .run()
                                .on(connection);
                    }
                }),
                shedLock());
    }

    private Ratio.Side shedLock() throws SQLException {
        Sql.of(
                        "CREATE TABLE shedlock (name varchar(64) PRIMARY KEY, lock_until timestamp NOT NULL, locked_at timestamp NOT NULL, locked_by varchar(255) NOT NULL)")
                .run()
                .on(database.connect("owner"));
        JdbcLockProvider shedLock = new JdbcLockProvider(pool);
        return () -> Ratio.millis(
                () -> shedLock.lock(new LockConfiguration(ClockProvider.now(), "job", EXPIRY, Duration.ZERO))
                        .orElseThrow()
                        .unlock());
    }

    private static void takeAndFree(LockRequest request) throws SQLException {
        request.tryAcquire().lock().orElseThrow().close();
    }

    private static void ask(Connection connection, String sql) throws SQLException {
        try (PreparedStatement statement = connection.prepareStatement(sql)) {
            statement.setLong(1, 1);
            try (ResultSet answer = statement.executeQuery()) {
                if (!answer.next() || !answer.getBoolean(1)) {
                    throw new AssertionError("Refused: " + sql);
                }
            }
        }
    }
}
