package org.pecia.locking;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import com.zaxxer.hikari.HikariDataSource;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.pecia.locking.testing.MySqlServer;

/** What MariaDB and MySQL must do besides, for a login that has no server-wide right. */
@Tag("slow")
abstract class NamedLockContract extends LockContract {
    abstract MySqlServer server();

    @Override
    List<String> address() {
        return in("t" + database.name());
    }

    @Override
    void takeAway(LockHolder holder) throws SQLException {
        server().execute("KILL " + holder.pid());
    }

    @Override
    boolean hasSharedLocks() {
        return false;
    }

    @Test
    void twoDatabasesOfOneServerDoNotShareNames() throws Exception {
        take(client().named("job"));
        assertThat(take(Locks.mariaDb(() -> LockingProcess.connect(in("target")))
                                .named("job"))
                        .release())
                .isTrue();
    }

    @Test
    void aWaitThatTheServerKillsIsAnErrorAndNoTimeout() throws Exception {
        take(client().named("job"));
        CompletableFuture<Attempt> waiting = client().named("job").tryAcquireAsync(LONG);
        try (Statement statement = connect().createStatement()) {
            await().until(() -> {
                ResultSet row = statement.executeQuery(
                        "SELECT id FROM information_schema.processlist WHERE state = 'User lock' AND db = DATABASE()");
                if (row.next()) {
                    server().execute("KILL QUERY " + row.getLong(1));
                }
                return waiting.isDone();
            });
        }
        assertThatThrownBy(waiting::get).hasCauseInstanceOf(SQLException.class);
    }

    /** MySQL rounds a wait to whole seconds, and so returns at once from a short one. */
    @Test
    void aWaitForPartOfASecondDoesNotSpin() throws Exception {
        take(client().named("job"));
        try (HikariDataSource pool = pool(1)) {
            Locks locks = Locks.mariaDb(pool::getConnection);
            long before = statements(pool);
            assertThat(locks.named("job").tryAcquire(Duration.ofMillis(450)).succeeded())
                    .isFalse();
            assertThat(statements(pool) - before).isLessThan(60);
        }
    }

    private static long statements(HikariDataSource pool) throws SQLException {
        try (Connection connection = pool.getConnection()) {
            return Jdbc.one(connection, "SHOW SESSION STATUS LIKE 'Questions'", row -> row.getLong(2));
        }
    }

    private List<String> in(String name) {
        return List.of(
                "mariadb", server().jdbcUrl(name) + "&createDatabaseIfNotExist=true", "writer", MySqlServer.PASSWORD);
    }
}
