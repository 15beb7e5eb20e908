package org.pecia.app.bench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.nio.file.Path;
import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ScheduledFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.pecia.editing.Threads;
import org.pecia.editing.Workers;
import org.pecia.editing.draft.DraftFolder;
import org.pecia.editing.edit.Goal;
import org.pecia.editing.event.Changed;
import org.pecia.editing.event.Event;
import org.pecia.editing.event.Notice;
import org.pecia.editing.offline.OfflineCopies;
import org.pecia.editing.open.OpenDocument;
import org.pecia.editing.open.Place;
import org.pecia.editing.store.LeaseSession;
import org.pecia.editing.workspace.OpenWorkspace;
import org.pecia.persistence.PostgresWorkspace;
import org.pecia.persistence.TestCluster;
import org.pecia.persistence.TestDatabase;
import org.pecia.persistence.TestDocument;

/**
 * 200 editors on the window's own code, without windows, in this JVM: 50 in one document and the rest in fives. First
 * they are idle, and then each saves every 5 s while one more takes and frees a section of the crowded document every 2 s.
 */
@Timeout(1800)
class LoadBench {
    private static final int EDITORS = Integer.getInteger("pecia.editors", 200);
    private static final int SECONDS = Integer.getInteger("pecia.seconds", 300);

    private static final int CROWD = 50;
    private static final int IDLE_SECONDS = 10;
    private static final long SAVE_MILLIS = 5000;
    private static final int JOINING_ROUNDS = 8;
    private static final String LOST = "SELECT count(*) FROM pecia.lease_log WHERE holder = 'writer'";

    private final List<Seat> seats = new ArrayList<>();
    private final List<Double> badges = Collections.synchronizedList(new ArrayList<>());
    private final List<Notice> notices = new CopyOnWriteArrayList<>();
    private UUID spare;
    private volatile long takenAt;

    @Test
    void twoHundredEditors(@TempDir Path home) throws Exception {
        try (TestCluster cluster = new TestCluster("max_connections = " + (4 * EDITORS + 20));
                TestDatabase database = cluster.newDatabase()) {
            TestDocument crowded = document(database, "Crowded", CROWD + 1);
            spare = crowded.section("Part " + CROWD);
            TestDocument document = crowded;
            for (int i = 0; i < EDITORS; i++) {
                document = i >= CROWD && i % 5 == 0 ? document(database, "Team " + i, 5) : document;
                seats.add(new Seat(
                        database,
                        home.resolve("editor" + i),
                        document.id(),
                        document.section("Part " + (i < CROWD ? i : i % 5))));
                Seat seat = seats.get(i);
                await().pollInterval(Duration.ofMillis(10))
                        .until(() -> seat.owner.submit(seat::sitDown).get());
            }
            idle(database);
            new Backends(database, "true").shareFairly();
            busy(database, crowded);
            CountDownLatch closed = new CountDownLatch(EDITORS);
            seats.forEach(seat -> seat.owner.execute(() -> seat.workspace.close(closed::countDown)));
            closed.await();
        } finally {
            seats.forEach(seat -> seat.owner.shutdownNow());
        }
    }

    private void idle(TestDatabase database) throws Exception {
        Backends all = new Backends(database, "true");
        await().atMost(Duration.ofSeconds(90))
                .pollInterval(Duration.ofSeconds(1))
                .until(() -> all.pids().size() <= 2 * EDITORS);
        // By backend, because the server writes WAL of its own.
        String wal =
                "SELECT sum(wal_bytes) FROM pg_stat_activity, pg_stat_get_backend_wal(pid) WHERE usename = 'writer'";
        long walBefore = count(database, wal);
        Duration client = Backends.cpu(ProcessHandle.current());
        Duration server = all.cpu();
        Thread.sleep(IDLE_SECONDS * 1000L);
        double share = 100.0 / (IDLE_SECONDS * 1000.0 * EDITORS);
        Ratio.note(
                "An idle editor: %.2f connections, %.3f%% of a core here and %.3f%% in the server; all wrote %d bytes of WAL",
                (double) all.pids().size() / EDITORS,
                share * Backends.cpu(ProcessHandle.current()).minus(client).toMillis(),
                share * all.cpu().minus(server).toMillis(),
                count(database, wal) - walBefore);
    }

    private void busy(TestDatabase database, TestDocument crowded) throws Exception {
        Backends all = new Backends(database, "true");
        Backends listening = new Backends(database, "query ~ 'LISTEN |^SELECT 1$'");
        // They join in over the first rounds, while Java compiles their code and the server plans their statements.
        List<ScheduledFuture<?>> typing = IntStream.range(0, EDITORS)
                .<ScheduledFuture<?>>mapToObj(i -> seats.get(i)
                        .owner
                        .scheduleAtFixedRate(
                                seats.get(i)::typeAndSave,
                                i % JOINING_ROUNDS * SAVE_MILLIS + i * 1237L % SAVE_MILLIS,
                                SAVE_MILLIS,
                                TimeUnit.MILLISECONDS))
                .toList();
        LeaseSession prober = database.session("reviewer");
        prober.view(crowded.id(), null);
        Thread.sleep((JOINING_ROUNDS + 2L) * SAVE_MILLIS);
        long savesBefore = count(database, "SELECT sum(revision) FROM pecia.document");
        long began = System.nanoTime();
        Duration client = Backends.cpu(ProcessHandle.current());
        Duration server = all.cpu();
        Duration listeners = listening.cpu();
        int probes = probe(prober, SECONDS);
        double millis = (System.nanoTime() - began) / 1e6;
        List<Double> times = List.copyOf(badges);

        Ratio.note(
                "%d editors for %d s: %d saves; %d leases lost; %d of %d badges seen, median %.0f ms, p99 %.0f ms, slowest %.0f ms",
                EDITORS,
                SECONDS,
                count(database, "SELECT sum(revision) FROM pecia.document") - savesBefore,
                count(database, LOST),
                times.size(),
                CROWD * probes,
                Ratio.quantile(times, 0.5),
                Ratio.quantile(times, 0.99),
                Collections.max(times));
        Ratio.note(
                "They took %.2f cores here and %.2f in the server, %.2f of that for listening. Each has %.2f connections and %.1f MB there",
                Backends.cpu(ProcessHandle.current()).minus(client).toMillis() / millis,
                all.cpu().minus(server).toMillis() / millis,
                listening.cpu().minus(listeners).toMillis() / millis,
                (double) all.pids().size() / EDITORS,
                all.megabytes() / EDITORS);
        // Autovacuum would come to this a few minutes later. It makes all sessions plan their statements again.
        badges.clear();
        database.connect("owner").createStatement().execute("VACUUM ANALYZE pecia.document");
        probe(prober, 20);
        typing.forEach(timer -> timer.cancel(false));
        Ratio.note(
                "After a VACUUM ANALYZE of the documents' table: slowest badge %.0f ms",
                Collections.max(List.copyOf(badges)));
        assertThat(count(database, LOST)).isZero();
        assertThat(notices).isEmpty();
        assertThat(crowded.text("Part 0")).doesNotContain("Round 0 ");
        // Every editor ends up with the others' last words.
        for (Seat seat : seats.subList(0, CROWD)) {
            await().atMost(Duration.ofSeconds(20))
                    .until(() -> seat.owner.submit(seat::wholeText).get().equals(crowded.text()));
        }
    }

    private int probe(LeaseSession prober, int seconds) throws InterruptedException {
        int probes = 0;
        for (long began = System.nanoTime(); System.nanoTime() - began < TimeUnit.SECONDS.toNanos(seconds); probes++) {
            takenAt = System.nanoTime();
            prober.acquire(List.of(spare), false, false);
            Thread.sleep(1500);
            prober.release(false);
            Thread.sleep(500);
        }
        return probes;
    }

    private static TestDocument document(TestDatabase database, String name, int sections) {
        return database.document(
                name,
                IntStream.range(0, sections)
                        .mapToObj(i -> Documents.SECTION.replace("Plan", "Part " + i))
                        .collect(Collectors.joining()));
    }

    private static long count(TestDatabase database, String query) throws SQLException {
        return Long.parseLong(database.query("superuser", query).get(0));
    }

    /** One editor, with a thread in the place of its window's. */
    private final class Seat implements Consumer<Event> {
        private final ScheduledExecutorService owner = Threads.serial("owner");
        private final OpenWorkspace workspace;
        private final UUID document;
        private final UUID section;
        private boolean started;
        private long seen;

        Seat(TestDatabase database, Path home, UUID document, UUID section) {
            this.document = document;
            this.section = section;
            workspace = new OpenWorkspace(
                    database.closeLater(new PostgresWorkspace(database.endpoint("writer"))),
                    new DraftFolder(home.resolve("drafts")),
                    new OfflineCopies(home.resolve("offline"), "writer"),
                    home.resolve("sync"),
                    Workers.start(owner),
                    this);
        }

        boolean sitDown() {
            if (!started) {
                started = true;
                workspace.start(document, Place.body(section));
            }
            return workspace.connection().state().hasSession()
                    && workspace.document().filter(OpenDocument::isWritable).isPresent()
                    && workspace.section().equals(Optional.of(section));
        }

        String wholeText() {
            return workspace.document().orElseThrow().text().whole();
        }

        void typeAndSave() {
            OpenDocument open = workspace.document().orElseThrow();
            open.editor().rewrite(section, text -> text.replaceFirst("Round \\d+", "Round " + System.nanoTime()));
            open.edits().want(Goal.SAVE);
        }

        @Override
        public void accept(Event event) {
            if (event instanceof Notice notice) {
                notices.add(notice);
            } else if (event == Changed.HOLDERS) {
                workspace.presence().holdsOn(spare).stream()
                        .filter(hold -> hold.token() != seen)
                        .findAny()
                        .ifPresent(hold -> {
                            seen = hold.token();
                            badges.add((System.nanoTime() - takenAt) / 1e6);
                        });
            }
        }
    }
}
