package org.pecia.locking;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import java.sql.SQLException;
import java.time.Duration;
import java.util.List;
import javax.sql.DataSource;
import org.junit.jupiter.api.Test;

class ExpiringLocksTest extends ExpiringLockContract {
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
    void disconnect() throws SQLException {
        database.disconnect("owner");
    }

    @Test
    void cleaningUpDeletesOnlyWhatHasExpired() throws Exception {
        take(client().named("job"));
        take(client().named("a", "b").expiresAfter(Duration.ofMillis(1))).detach();
        await().until(client().named("a", "b")::isFree);
        assertThat(client().cleanUp()).isEqualTo(2);
        assertThat(client().named("job").isFree()).isFalse();
    }
}
