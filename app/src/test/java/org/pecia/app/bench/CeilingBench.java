package org.pecia.app.bench;

import static org.assertj.core.api.Assertions.assertThat;

import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.LongAdder;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pecia.editing.store.LeaseSession;
import org.pecia.persistence.Sql;
import org.pecia.persistence.TestCluster;
import org.pecia.persistence.TestDatabase;

/** Where one server stops: writers save as fast as they can, each in a document of their own. */
@Timeout(900)
class CeilingBench {

    private static final int SECONDS = 5;

    /** PostgreSQL signals every listener of a database at each notification, whatever their channels. */
    @ParameterizedTest
    @ValueSource(ints = {16, 32})
    void listeners(int writers) throws Exception {
        try (TestCluster cluster = new TestCluster("max_connections = 900");
                TestDatabase database = cluster.newDatabase()) {
            int listening = 0;
            for (int wanted : List.of(0, 20, 200, 800)) {
                for (; listening < wanted; listening++) {
                    Sql.of("LISTEN elsewhere").run().on(database.connect("guest"));
                }
                Ratio.note(
                        "%d writers and %d listeners: %d saves a second",
                        writers, listening, savesPerSecond(database, writers));
            }
        }
    }

    /** The delay stands for a disk that takes 5 ms to flush. Commits share a flush, unless NOTIFY's lock keeps them apart. */
    @ParameterizedTest
    @ValueSource(ints = {16, 32})
    void theCommitLock(int writers) throws Exception {
        try (TestCluster cluster = new TestCluster("max_connections = 200\ncommit_delay = 5000\ncommit_siblings = 0");
                TestDatabase database = cluster.newDatabase()) {
            database.query("owner", "CREATE TABLE public.bare (id bigserial)");
            Ratio.note(
                    "%d writers and a flush of 5 ms: a second has %d bare commits, %d with NOTIFY, and %d saves",
                    writers,
                    perSecond(commits(database, writers, "id")),
                    perSecond(commits(database, writers, "pg_notify('bare', '')")),
                    savesPerSecond(database, writers));
        }
    }

    private static long savesPerSecond(TestDatabase database, int writers) throws Exception {
        List<LeaseSession> sessions = IntStream.range(0, writers)
                .mapToObj(i -> database.session("writer"))
                .toList();
        try {
            return perSecond(sessions.stream()
                    .map(session -> DatabaseBench.saving(
                            database.document("Document " + session.id(), Documents.SECTION), session))
                    .toList());
        } finally {
            sessions.forEach(LeaseSession::close);
        }
    }

    private static List<Ratio.Side> commits(TestDatabase database, int writers, String returning) throws SQLException {
        List<Ratio.Side> sides = new ArrayList<>();
        for (int i = 0; i < writers; i++) {
            Connection connection = database.connect("owner");
            sides.add(() -> Sql.of("INSERT INTO public.bare DEFAULT VALUES RETURNING " + returning)
                    .run()
                    .on(connection));
        }
        return sides;
    }

    /** The first second does not count. */
    private static long perSecond(List<Ratio.Side> writers) throws Exception {
        long from = System.nanoTime() + TimeUnit.SECONDS.toNanos(1);
        long until = from + TimeUnit.SECONDS.toNanos(SECONDS);
        LongAdder done = new LongAdder();
        ExecutorService threads = Executors.newCachedThreadPool();
        try {
            List<Callable<Boolean>> loops = writers.stream()
                    .<Callable<Boolean>>map(writer -> () -> {
                        while (System.nanoTime() - until < 0) {
                            writer.once();
                            done.add(System.nanoTime() - from > 0 ? 1 : 0);
                        }
                        return true;
                    })
                    .toList();
            for (Future<Boolean> loop : threads.invokeAll(loops)) {
                loop.get();
            }
        } finally {
            threads.shutdown();
        }
        assertThat(done.sum()).isPositive();
        return done.sum() / SECONDS;
    }
}
