package org.pecia.locking;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import com.zaxxer.hikari.HikariDataSource;
import java.io.IOException;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.pecia.locking.testing.TcpRelay;

class AdvisoryLocksTest extends LockContract {
    @Override
    List<String> address() {
        return postgres("advisory", database.port(), database.name());
    }

    @Override
    void takeAway(LockHolder holder) throws SQLException {
        terminate(holder);
    }

    /** Programs of different versions share locks by these, so they are fixed: SHA-256 of 0, 2, "ns" and "job" in UTF-16. */
    @Test
    void aNamesKeyNeverChanges() throws Exception {
        take(client().namespace("ns").named("job"));
        Connection observer = connect();
        // A heartbeat that is under way has locks on the catalogue too.
        await().untilAsserted(() -> assertThat(PostgresLocks.list(observer))
                .extracting(DatabaseLock::target)
                .containsExactly("-6175805627894268020"));
    }

    @Test
    void aWaiterIsQueuedInTheServer() throws Exception {
        Lock lock = take(client().named("job"));
        CompletableFuture<Attempt> waiting = client().named("job").tryAcquireAsync(LONG);
        Connection observer = connect();
        await().untilAsserted(() -> assertThat(PostgresLocks.list(observer))
                .filteredOn(each -> !each.granted())
                .hasSize(1));
        assertThat(lock.release()).isTrue();
        assertThat(lock.release()).isFalse();
        assertThat(database.closeLater(waiting.get()).succeeded()).isTrue();
    }

    @Test
    void aPooledConnectionGoesBackAsItCame() throws Exception {
        try (HikariDataSource pool = pool(1)) {
            Locks locks = Locks.advisory(pool::getConnection);
            take(client().named("b"));
            assertThat(locks.named("a", "b").tryAcquire(Duration.ofMillis(50)).succeeded())
                    .isFalse();
            assertThatThrownBy(() -> locks.named("a").runOrSkip(lock -> {
                        throw new IOException("The job failed.");
                    }))
                    .isInstanceOf(IOException.class);
            try (Connection used = pool.getConnection();
                    ResultSet row = used.createStatement()
                            .executeQuery(
                                    "SELECT concat_ws(' ', current_setting('idle_session_timeout'), current_setting('lock_timeout'), count(*)) FROM pg_locks WHERE locktype = 'advisory' AND pid = pg_backend_pid()")) {
                row.next();
                assertThat(row.getString(1)).isEqualTo("0 0 0");
            }
        }
    }

    @Test
    void aHolderThatIsCutOffKnowsBeforeAnotherGetsTheLock() throws Exception {
        TcpRelay relay = database.closeLater(new TcpRelay(database.port()));
        Lock lock = take(Locks.advisory(() -> LockingProcess.connect(postgres("", relay.port(), database.name())))
                .heartbeat(new Heartbeat(Duration.ofMillis(500), Duration.ofMillis(1500)))
                .named("job"));
        relay.freeze();
        assertThat(database.closeLater(client().named("job").tryAcquire(LONG)).succeeded())
                .isTrue();
        assertThat(lock.state()).isEqualTo(LockState.LOST);
        assertThat(lock.release()).isFalse();
    }

    @Test
    void whatOnlyARowCanDoIsRefused() throws Exception {
        assertThatThrownBy(client().named("job").neverExpires()::tryAcquire)
                .isInstanceOf(UnsupportedOperationException.class)
                .hasMessageContaining("Locks.expiring");
        assertThatThrownBy(take(client().named("job"))::token).isInstanceOf(UnsupportedOperationException.class);
    }
}
