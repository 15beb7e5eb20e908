package org.pecia.locking;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.awaitility.Awaitility.await;

import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.pecia.locking.testing.ScratchDatabase;
import org.postgresql.PGConnection;

@ExtendWith(EmptyDatabases.class)
class PostgresLocksTest {
    private static final String ODD = "\"a; DROP TABLE b\"";

    private ScratchDatabase database;
    private Connection blocker;
    private Connection worker;

    @BeforeEach
    void blockATable(ScratchDatabase given) throws SQLException {
        database = given;
        blocker = database.connect("owner");
        blocker.createStatement().execute("CREATE TABLE " + ODD + " (); GRANT ALL ON " + ODD + " TO writer");
        blocker.setAutoCommit(false);
        PostgresLocks.lockTables(blocker, PostgresLocks.TableMode.SHARE, ODD);
        worker = database.connect("owner");
        worker.setAutoCommit(false);
    }

    @Test
    void aTimeoutEndsAWaitOnlyInsideItsScope() throws Exception {
        PostgresLocks.Scope scope = PostgresLocks.lockTimeout(worker, Duration.ofMillis(50));
        try (scope) {
            assertThatThrownBy(() -> lock(worker))
                    .isInstanceOfSatisfying(
                            SQLException.class,
                            e -> assertThat(PostgresLocks.isTimeout(e)).isTrue());
        }
        worker.rollback();
        PostgresLocks.lockTimeout(worker, Duration.ofMillis(1)).close();
        FutureTask<Boolean> waiting = LockContract.inThread(() -> lock(worker));
        Connection observer = database.connect("writer");
        int pid = blocker.unwrap(PGConnection.class).getBackendPID();
        await().during(Duration.ofMillis(100))
                .untilAsserted(() -> assertThat(PostgresLocks.list(observer))
                        .filteredOn(lock -> lock.target().equals(ODD))
                        .extracting(DatabaseLock::mode, DatabaseLock::blockedBy)
                        .containsExactlyInAnyOrder(
                                tuple("ShareLock", List.of()), tuple("AccessExclusiveLock", List.of(pid))));
        blocker.commit();
        assertThat(waiting.get()).isTrue();
    }

    @Test
    void priorityEndsTheBlockerAndNobodyElse() throws Exception {
        Connection bystander = database.connect("owner");
        PostgresLocks.Scope scope =
                PostgresLocks.priority(worker, () -> database.connect("owner"), Duration.ofMillis(50));
        try (scope) {
            lock(worker);
        }
        assertThat(List.of(blocker.isValid(5), bystander.isValid(5))).containsExactly(false, true);
    }

    @Test
    void priorityWithoutTheRightSaysSo() throws Exception {
        Connection writer = database.connect("writer");
        writer.setAutoCommit(false);
        PostgresLocks.Scope scope = PostgresLocks.priority(writer, () -> database.connect("writer"), Duration.ZERO);
        assertThatThrownBy(() -> lock(writer)).hasMessageContaining("canceling");
        assertThatThrownBy(scope::close).hasMessageContaining("terminate");
        assertThat(blocker.isValid(5)).isTrue();
    }

    private static boolean lock(Connection connection) throws SQLException {
        PostgresLocks.lockTables(connection, PostgresLocks.TableMode.ACCESS_EXCLUSIVE, ODD);
        return true;
    }
}
