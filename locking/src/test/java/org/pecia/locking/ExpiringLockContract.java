package org.pecia.locking;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import org.junit.jupiter.api.Test;

/** What a back end with expiring locks must do besides. */
abstract class ExpiringLockContract extends LockContract {
    /** Ends the clients' connections from the server's side. */
    abstract void disconnect() throws Exception;

    @Override
    void takeAway(LockHolder holder) throws SQLException {
        assertThat(client().named("job").release(holder.token())).isTrue();
    }

    @Test
    void theHeartbeatKeepsItPastItsExpiryAndPastItsConnections() throws Exception {
        Lock lock = take(client().named("job"));
        LockHolder first = holder();
        assertThat(first.pid()).isEqualTo(ProcessHandle.current().pid());
        assertThat(first.token()).isEqualTo(lock.token());
        disconnect();
        await().ignoreExceptions()
                .until(() -> holder().until().isAfter(first.until().plusMillis(300)));
        assertThat(lock.isMine()).isTrue();
    }

    @Test
    void anExpiredLockIsTakenAgainWithAGreaterToken() throws Exception {
        Lock old = take(client().named("job").expiresAfter(Duration.ofMillis(200)));
        Lock next = database.closeLater(client().named("job").acquire());
        assertThat(next.token()).isGreaterThan(old.token());
        assertThat(old.extendBy(LONG) || old.release()).isFalse();
        assertThat(next.isMine()).isTrue();
    }

    @Test
    void renewingNeverShortens() throws Exception {
        Lock lock = take(client().named("job").expiresAfter(Duration.ofHours(1)));
        Instant end = holder().until();
        assertThat(lock.renewUntil(end.minusSeconds(60)) && lock.extendBy(Duration.ofSeconds(5)))
                .isTrue();
        assertThat(holder().until()).isEqualTo(end.plusSeconds(5));
        assertThat(lock.renewUntil(end.plusSeconds(60))).isTrue();
        assertThat(holder().until()).isEqualTo(end.plusSeconds(60));
    }

    @Test
    void aLockWithoutExpiryOutlivesItsHandleUntilItIsStolen() throws Exception {
        Lock lock = take(client().named("job").neverExpires());
        assertThat(lock.renewUntil(Instant.now().plusSeconds(1))).isTrue();
        lock.detach();
        assertThat(holder().until()).isNull();
        assertThat(client().named("job")
                        .stealAfter(Duration.ofHours(1))
                        .tryAcquire()
                        .succeeded())
                .isFalse();
        Lock thief = database.closeLater(
                client().named("job").stealAfter(Duration.ofMillis(50)).acquire());
        assertThat(holder().token()).isEqualTo(thief.token());
        assertThat(client().named("job").release(lock.token())).isFalse();
    }

    LockHolder holder() throws SQLException {
        return client().named("job").holders().get(0);
    }
}
