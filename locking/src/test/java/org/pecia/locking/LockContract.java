package org.pecia.locking;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import com.zaxxer.hikari.HikariDataSource;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.FutureTask;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.pecia.locking.testing.PostgresServer;
import org.pecia.locking.testing.ScratchDatabase;

/** What every back end must do. A subclass says how to reach it. */
@ExtendWith(EmptyDatabases.class)
abstract class LockContract {
    static final Heartbeat QUICK = new Heartbeat(Duration.ofMillis(100), Duration.ofSeconds(3));
    static final Duration LONG = Duration.ofSeconds(30);

    ScratchDatabase database;
    private final List<Connection> opened = new CopyOnWriteArrayList<>();

    /** The arguments of {@link LockingProcess}. */
    abstract List<String> address();

    /** Ends a holder's lock from the server's side. */
    abstract void takeAway(LockHolder holder) throws Exception;

    boolean hasSharedLocks() {
        return true;
    }

    boolean hasHeartbeat() {
        return true;
    }

    void prepare() throws Exception {}

    /** Somebody else. */
    Locks client() throws SQLException {
        return LockingProcess.locks(address().get(0), this::connect).heartbeat(QUICK);
    }

    /** The same, for a test that makes hundreds of calls. */
    Locks busyClient() throws SQLException {
        return client();
    }

    HikariDataSource pool(int size) {
        HikariDataSource pool = database.closeLater(new HikariDataSource());
        pool.setJdbcUrl(address().get(1));
        pool.setUsername(address().get(2));
        pool.setPassword(address().get(3));
        pool.setMinimumIdle(0);
        pool.setMaximumPoolSize(size);
        return pool;
    }

    void free(Locks client, Lock lock) throws SQLException {
        lock.close();
    }

    Connection connect() throws SQLException {
        Connection connection = LockingProcess.connect(address());
        opened.add(connection);
        return connection;
    }

    Lock take(LockRequest request) throws SQLException {
        return database.closeLater(request.tryAcquire().lock().orElseThrow());
    }

    @BeforeEach
    void start(ScratchDatabase given) throws Exception {
        database = given;
        database.closeLater(() -> {
            for (Connection connection : opened) {
                connection.close();
            }
        });
        prepare();
    }

    @Test
    void anExclusiveLockHasOneHolderUntilItIsFreed() throws Exception {
        Locks first = client();
        LockRequest other = client().named("job");
        assertThat(other.isFree()).isTrue();
        Lock lock = take(first.named("job"));
        assertThat(lock.state()).isEqualTo(LockState.HELD);
        assertThat(lock.isMine() && lock.refresh()).isTrue();
        assertThat(other.isFree()).isFalse();
        assertThat(other.holders()).singleElement().satisfies(holder -> {
            assertThat(holder.name()).isEqualTo("job");
            assertThat(holder.login()).isEqualTo(address().get(2));
            assertThat(holder.pid()).isPositive();
        });
        assertThat(other.tryAcquire().succeeded()).isFalse();
        assertThat(other.runOrSkip(held -> Assertions.fail("It ran."))).isFalse();
        free(first, lock);
        Lock next = take(other);
        lock.close();
        assertThat(lock.state()).isEqualTo(LockState.LOST);
        assertThat(lock.isMine() || lock.refresh()).isFalse();
        assertThat(next.isMine()).isTrue();
    }

    @Test
    void aWaitEndsWhenAnotherThreadFreesTheLock() throws Exception {
        Locks first = client();
        Lock lock = take(first.named("job"));
        LockRequest other = client().named("job");
        FutureTask<Lock> waiting = inThread(other::acquire);
        await().during(Duration.ofMillis(200)).until(() -> !waiting.isDone());
        inThread(() -> {
                    free(first, lock);
                    return true;
                })
                .get();
        assertThat(database.closeLater(waiting.get()).isMine()).isTrue();
    }

    @Test
    void aWaitThatTimesOutOrIsInterruptedOrCancelledHoldsNothing() throws Exception {
        Locks first = client();
        Lock lock = take(first.named("b"));
        LockRequest both = client().named("a", "b");
        assertThat(both.tryAcquire(Duration.ofMillis(150)).free()).isEqualTo(Map.of("a", true, "b", false));
        assertThat(client().named("a").isFree()).isTrue();

        FutureTask<Lock> waiting = new FutureTask<>(both::acquire);
        Thread thread = new Thread(waiting);
        thread.start();
        await().until(() -> thread.getState() == Thread.State.TIMED_WAITING);
        thread.interrupt();
        assertThatThrownBy(waiting::get).hasCauseInstanceOf(InterruptedException.class);
        assertThat(client().named("a").isFree()).isTrue();

        CompletableFuture<Attempt> later = both.tryAcquireAsync(LONG);
        await().during(Duration.ofMillis(200)).until(() -> !later.isDone());
        later.cancel(false);
        LockRequest a = client().named("a");
        await().until(a::isFree);
        free(first, lock);
        assertThat(database.closeLater(
                                client().named("a", "b").tryAcquireAsync(LONG).get())
                        .succeeded())
                .isTrue();
    }

    @Test
    void aTimeoutThatRacesWithTheReleaseEitherHoldsTheLockOrDoesNot() throws Exception {
        Locks first = busyClient();
        Locks second = busyClient();
        for (int round = 0; round < 20; round++) {
            Lock lock = take(first.named("job"));
            CompletableFuture<Attempt> racing = second.named("job").tryAcquireAsync(Duration.ofMillis(20));
            Thread.sleep(10 + round);
            free(first, lock);
            Attempt attempt = racing.get();
            assertThat(first.named("job").isFree()).isEqualTo(!attempt.succeeded());
            if (attempt.succeeded()) {
                free(second, attempt.lock().orElseThrow());
            }
        }
    }

    @Test
    void sharedHoldersKeepOutOnlyAnExclusiveOne() throws Exception {
        if (!hasSharedLocks()) {
            assertThatThrownBy(client().named("job").shared()::tryAcquire)
                    .isInstanceOf(UnsupportedOperationException.class)
                    .hasMessageContaining("no shared");
            return;
        }
        take(client().named("job").shared());
        take(client().named("job").shared());
        assertThat(client().named("job").shared().isFree()).isTrue();
        assertThat(client().named("job").holders()).hasSize(2).allMatch(LockHolder::shared);
        assertThat(client().named("job").tryAcquire().succeeded()).isFalse();
        take(client().named("other"));
        assertThat(client().named("other").shared().tryAcquire().succeeded()).isFalse();
    }

    @Test
    void aWaiterGetsWhicheverPermitIsFreed() throws Exception {
        take(client().named("job").permits(2));
        Locks second = client();
        Lock lock = take(second.named("job").permits(2));
        LockRequest third = client().named("job").permits(2);
        assertThat(third.holders()).hasSize(2);
        assertThat(third.isFree() || third.tryAcquire().succeeded()).isFalse();
        CompletableFuture<Attempt> waiting = third.tryAcquireAsync(LONG);
        await().during(Duration.ofMillis(100)).until(() -> !waiting.isDone());
        free(second, lock);
        assertThat(database.closeLater(waiting.get()).succeeded()).isTrue();
    }

    @Test
    void anyStringIsANameOfItsOwn() throws Exception {
        String[] names = {
            "",
            "job",
            "Job",
            "job ",
            "a\0",
            "\uD800",
            "\uD801",
            "'; DROP TABLE x; --",
            "é",
            "e\u0301",
            "x".repeat(5000) + 1,
            "x".repeat(5000) + 2
        };
        for (String name : names) {
            take(busyClient().named(name));
        }
        assertThat(busyClient().named(names).tryAcquire().free())
                .hasSize(names.length)
                .doesNotContainValue(true);
        take(busyClient().namespace("j").named("ob"));
        take(busyClient().namespace("other").named("job"));
    }

    @Test
    void aLockIsNeverTakenTwice() throws Exception {
        LockRequest request = client().named("job", "job");
        take(request);
        assertThatThrownBy(request::acquire)
                .isInstanceOf(IllegalStateException.class)
                .hasMessageContaining("holds");
        assertThat(client().named("job").holders()).hasSize(1);
    }

    @Test
    void aLossIsSignalledAndARefreshTakesTheLockAgain() throws Exception {
        Lock lock = take(client().named("job"));
        Semaphore losses = new Semaphore(0);
        lock.onLoss(losses::release);
        for (int round = 0; round < (hasHeartbeat() ? 2 : 1); round++) {
            takeAway(client().named("job").holders().get(0));
            assertThat(hasHeartbeat() || !lock.isMine()).isTrue();
            assertThat(losses.tryAcquire(30, TimeUnit.SECONDS)).isTrue();
            assertThat(lock.state()).isEqualTo(LockState.LOST);
            Locks other = client();
            Lock between = other.named("job").tryAcquire(LONG).lock().orElseThrow();
            if (hasHeartbeat()) {
                assertThat(lock.refresh()).isFalse();
                free(other, between);
                assertThat(lock.refresh() && lock.isMine()).isTrue();
            }
        }
        assertThat(losses.availablePermits()).isZero();
    }

    @Test
    @Tag("slow")
    void aKilledHoldersLockIsFreed() throws Exception {
        Process child = LockingProcess.start(address());
        try {
            assertThat(child.inputReader(UTF_8).readLine()).isEqualTo("held");
            assertThat(client().named("job").isFree()).isFalse();
        } finally {
            child.destroyForcibly().waitFor();
        }
        assertThat(database.closeLater(client().named("job").tryAcquire(LONG)).succeeded())
                .isTrue();
    }

    @Test
    void contendersForOverlappingNamesNeverMeetAndNeverDeadlock() throws Exception {
        List<String> names = List.of("a", "b", "c");
        Set<String> inUse = ConcurrentHashMap.newKeySet();
        List<FutureTask<Boolean>> workers = new ArrayList<>();
        for (int seed = 0; seed < 5; seed++) {
            Random random = new Random(seed);
            Locks locks = busyClient();
            workers.add(inThread(() -> {
                boolean alone = true;
                for (int round = 0; round < 12; round++) {
                    List<String> wanted = random.ints(0, 3)
                            .distinct()
                            .limit(2)
                            .mapToObj(names::get)
                            .toList();
                    Lock lock = locks.named(wanted.toArray(String[]::new)).acquire();
                    alone &= inUse.add(wanted.get(0)) && inUse.add(wanted.get(1));
                    Thread.sleep(2);
                    inUse.removeAll(wanted);
                    free(locks, lock);
                }
                return alone;
            }));
        }
        for (FutureTask<Boolean> worker : workers) {
            assertThat(worker.get()).isTrue();
        }
        assertThat(busyClient().named("a", "b", "c").holders()).isEmpty();
    }

    static <T> FutureTask<T> inThread(Callable<T> work) {
        FutureTask<T> task = new FutureTask<>(work);
        new Thread(task).start();
        return task;
    }

    List<String> postgres(String backend, int port, String name) {
        return List.of(
                backend,
                "jdbc:postgresql://127.0.0.1:" + port + "/" + name + "?sslmode=disable&prepareThreshold=0",
                "owner",
                PostgresServer.PASSWORD);
    }

    void terminate(LockHolder holder) throws SQLException {
        database.server().execute("SELECT pg_terminate_backend(" + holder.pid() + ", 5000)");
    }
}
