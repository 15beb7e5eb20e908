package org.pecia.locking;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import javax.sql.DataSource;
import org.junit.jupiter.api.Test;

class ExpiringLocksTest extends LockContract {
    private DataSource pool;

    @Override
    List<String> address() {
        return postgres("expiring", database.port(), database.name());
    }

    @Override
    void prepare() throws Exception {
        assertThatThrownBy(client().named("job")::tryAcquire).hasMessageContaining("Locks.install");
        client().install();
        client().install();
        pool = pool(6);
    }

    /** This back end asks for a connection at each call. */
    @Override
    Locks busyClient() {
        return Locks.expiring(pool::getConnection).heartbeat(QUICK);
    }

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
        database.disconnect("owner");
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

    @Test
    void cleaningUpDeletesOnlyWhatHasExpired() throws Exception {
        take(client().named("job"));
        take(client().named("a", "b").expiresAfter(Duration.ofMillis(1))).detach();
        await().until(client().named("a", "b")::isFree);
        assertThat(client().cleanUp()).isEqualTo(2);
        assertThat(client().named("job").isFree()).isFalse();
    }

    private LockHolder holder() throws SQLException {
        return client().named("job").holders().get(0);
    }
}
