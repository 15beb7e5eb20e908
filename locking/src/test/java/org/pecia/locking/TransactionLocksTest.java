package org.pecia.locking;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.junit.jupiter.api.Test;

class TransactionLocksTest extends LockContract {
    private final Map<Locks, Connection> connections = new ConcurrentHashMap<>();

    @Override
    List<String> address() {
        return postgres("transaction", database.port(), database.name());
    }

    @Override
    Locks client() throws SQLException {
        Connection connection = connect();
        connection.setAutoCommit(false);
        Locks locks = Locks.inTransaction(connection);
        connections.put(locks, connection);
        return locks;
    }

    @Override
    void free(Locks client, Lock lock) throws SQLException {
        lock.close();
        connections.get(client).commit();
    }

    @Override
    void takeAway(LockHolder holder) throws SQLException {
        terminate(holder);
    }

    @Override
    boolean hasHeartbeat() {
        return false;
    }

    @Test
    void aTimeoutLeavesTheTransactionsWorkAndSettingsAlone() throws Exception {
        take(Locks.advisory(this::connect).named("job"));
        Locks locks = client();
        try (Statement statement = connections.get(locks).createStatement()) {
            statement.execute("CREATE TEMP TABLE work AS SELECT 1; SET LOCAL lock_timeout = '7s'");
            assertThat(locks.named("job").tryAcquire(Duration.ofMillis(50)).succeeded())
                    .isFalse();
            ResultSet row = statement.executeQuery("SELECT current_setting('lock_timeout') FROM work");
            row.next();
            assertThat(row.getString(1)).isEqualTo("7s");
        }
    }

    @Test
    void onlyTheEndOfTheTransactionFreesIt() throws Exception {
        assertThatThrownBy(Locks.inTransaction(connect()).named("job")::tryAcquire)
                .hasMessageContaining("auto-commit");
        Locks locks = client();
        Lock lock = take(locks.named("job"));
        assertThatThrownBy(lock::release).hasMessageContaining("Commit or roll back");
        connections.get(locks).rollback();
        assertThat(lock.isMine()).isFalse();
        assertThat(lock.refresh() && lock.isMine()).isTrue();
    }
}
