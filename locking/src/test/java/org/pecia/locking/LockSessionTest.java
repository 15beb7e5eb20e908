package org.pecia.locking;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.pecia.locking.testing.PostgresServer;
import org.pecia.locking.testing.ScratchDatabase;
import org.pecia.locking.testing.TcpRelay;

@ExtendWith(EmptyDatabases.class)
class LockSessionTest {
    private static final Heartbeat QUICK = new Heartbeat(Duration.ofMillis(100), Duration.ofSeconds(3));

    private final List<LockState> heard = new CopyOnWriteArrayList<>();
    private final ScratchDatabase database;
    private final TcpRelay relay;
    private final LockSession session;

    LockSessionTest(ScratchDatabase database) throws IOException, SQLException {
        this.database = database;
        relay = database.closeLater(new TcpRelay(database.port()));
        session = database.closeLater(LockSession.start(
                DriverManager.getConnection("jdbc:" + database.url(relay), "writer", PostgresServer.PASSWORD),
                QUICK,
                connection -> connection.isValid(0),
                heard::add));
        session.call(ask("SELECT pg_advisory_lock(1)"));
    }

    @Test
    void aLateHeartbeatIsDoubtAndItsAnswerEndsTheDoubt() {
        relay.freeze();
        await().until(() -> session.state() == LockState.IN_DOUBT);
        relay.mend();

        await().until(() -> session.state() == LockState.HELD);
        assertThat(heard)
                .containsSubsequence(LockState.IN_DOUBT, LockState.HELD)
                .doesNotContain(LockState.LOST);
    }

    @Test
    void silenceBeyondTheTimeoutIsALossThatIsSignalledOnce() {
        relay.freeze();

        await().until(() -> heard.contains(LockState.LOST));
        assertThat(heard).endsWith(LockState.IN_DOUBT, LockState.LOST).containsOnlyOnce(LockState.LOST);
        assertThatThrownBy(() -> session.call(ask("SELECT 1"))).isInstanceOf(SQLException.class);
    }

    @Test
    void anEndedBackendIsALoss() throws SQLException {
        database.disconnect("writer");

        await().until(() -> heard.contains(LockState.LOST));
    }

    @Test
    void aFailedCallIsNoLoss() throws SQLException {
        assertThatThrownBy(() -> session.call(ask("SELECT 1 / 0"))).isInstanceOf(SQLException.class);

        assertThat(session.call(ask("SELECT 1"))).isEqualTo("1");
        assertThat(anotherGetsTheLock()).isFalse();
    }

    @Test
    void aHeartbeatThatWaitedForItsTurnCountsFromWhenItWasSent() throws SQLException {
        for (int i = 0; i < 2; i++) {
            session.call(ask("SELECT pg_sleep(1.9)"));
        }

        assertThat(heard).doesNotContain(LockState.LOST);
    }

    @Test
    void closingFreesTheLocksInSilenceAndCanBeRepeated() {
        session.close();
        session.close();

        await().until(this::anotherGetsTheLock);
        assertThat(heard).doesNotContain(LockState.LOST);
    }

    private boolean anotherGetsTheLock() throws SQLException {
        try (Connection other = database.connect("reviewer")) {
            return ask("SELECT pg_try_advisory_lock(1)").on(other).equals("t");
        }
    }

    private static SqlCall<String> ask(String query) {
        return connection -> {
            try (Statement statement = connection.createStatement();
                    ResultSet row = statement.executeQuery(query)) {
                row.next();
                return row.getString(1);
            }
        };
    }
}
