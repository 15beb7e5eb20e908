package org.pecia.persistence;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.sql.SQLException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.pecia.locking.Heartbeat;
import org.pecia.locking.LockSession;
import org.pecia.locking.LockState;

/** The locking module's tests stand here, where there is a real server. */
@ExtendWith(TestServer.class)
class LockSessionTest {
    private static final Heartbeat QUICK = new Heartbeat(Duration.ofMillis(100), Duration.ofSeconds(3));

    private final List<LockState> heard = new CopyOnWriteArrayList<>();
    private final TestDatabase database;
    private final Relay relay;
    private final LockSession session;

    LockSessionTest(TestDatabase database) throws IOException, SQLException {
        this.database = database;
        relay = database.relay();
        session = database.closeLater(LockSession.start(
                database.endpoint("writer", relay).connect(), QUICK, connection -> connection.isValid(0), heard::add));
        session.call(Sql.of("SELECT pg_advisory_lock(1)").run());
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
        assertThatThrownBy(() -> session.call(Sql.of("SELECT 1").run())).isInstanceOf(SQLException.class);
    }

    @Test
    void anEndedBackendIsALoss() throws SQLException {
        database.disconnect("writer");

        await().until(() -> heard.contains(LockState.LOST));
    }

    @Test
    void aFailedCallIsNoLoss() throws SQLException {
        assertThatThrownBy(() -> session.call(Sql.of("SELECT 1 / 0").run())).isInstanceOf(SQLException.class);

        assertThat(session.call(Sql.of("SELECT 1").run())).isEqualTo(1);
        assertThat(database.query("reviewer", "SELECT pg_try_advisory_lock(1)")).containsExactly("f");
    }

    @Test
    void aHeartbeatThatWaitedForItsTurnCountsFromWhenItWasSent() throws SQLException {
        for (int i = 0; i < 2; i++) {
            session.call(Sql.of("SELECT pg_sleep(1.9)").run());
        }

        assertThat(heard).doesNotContain(LockState.LOST);
    }

    @Test
    void closingFreesTheLocksInSilenceAndCanBeRepeated() {
        session.close();
        session.close();

        await().until(() ->
                database.query("reviewer", "SELECT pg_try_advisory_lock(1)").contains("t"));
        assertThat(heard).doesNotContain(LockState.LOST);
    }
}
