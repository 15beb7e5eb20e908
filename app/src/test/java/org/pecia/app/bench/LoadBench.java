package org.pecia.app.bench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ScheduledFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.pecia.editing.PeciaException;
import org.pecia.editing.Threads;
import org.pecia.editing.desk.Desk;
import org.pecia.editing.desk.DeskListener;
import org.pecia.editing.desk.DeskThreads;
import org.pecia.editing.desk.Notice;
import org.pecia.editing.desk.SectionEdit;
import org.pecia.editing.draft.DraftFolder;
import org.pecia.editing.lease.LeaseSession;
import org.pecia.editing.offline.OfflineCopies;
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
    private static final int WARM_UP_SECONDS = 30;
    private static final String LISTENERS = "query ~ 'LISTEN |^SELECT 1$'";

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
            busy(database, crowded);
            CountDownLatch closed = new CountDownLatch(EDITORS);
            seats.forEach(seat -> seat.owner.execute(() -> seat.desk.close(closed::countDown)));
            closed.await();
        } finally {
            seats.forEach(seat -> seat.owner.shutdownNow());
        }
    }

    private void idle(TestDatabase database) throws Exception {
        String connections = "SELECT count(*) FROM pg_stat_activity WHERE usename = 'writer'";
        await().atMost(Duration.ofSeconds(90))
                .pollInterval(Duration.ofSeconds(1))
                .until(() -> Integer.parseInt(
                                database.query("superuser", connections).get(0))
                        <= 2 * EDITORS);
        // By backend, because the server writes WAL of its own.
        String wal =
                "SELECT sum(wal_bytes) FROM pg_stat_activity, pg_stat_get_backend_wal(pid) WHERE usename = 'writer'";
        long walBefore = Long.parseLong(database.query("superuser", wal).get(0));
        Duration client = cpu(ProcessHandle.current());
        Duration server = backends(database, "true");
        Thread.sleep(IDLE_SECONDS * 1000L);
        double share = 100.0 / (IDLE_SECONDS * 1000.0 * EDITORS);
        Ratio.note(
                "An idle editor: %.2f connections, %.3f%% of a core here and %.3f%% in the server; all wrote %d bytes of WAL",
                Double.parseDouble(database.query("superuser", connections).get(0)) / EDITORS,
                share * cpu(ProcessHandle.current()).minus(client).toMillis(),
                share * backends(database, "true").minus(server).toMillis(),
                Long.parseLong(database.query("superuser", wal).get(0)) - walBefore);
    }

    private void busy(TestDatabase database, TestDocument crowded) throws Exception {
        List<ScheduledFuture<?>> typing = IntStream.range(0, EDITORS)
                .<ScheduledFuture<?>>mapToObj(i -> seats.get(i)
                        .owner
                        .scheduleAtFixedRate(seats.get(i)::typeAndSave, i * 1237L % 5000, 5000, TimeUnit.MILLISECONDS))
                .toList();
        // All begin at once, and each first has its statements planned.
        Thread.sleep(WARM_UP_SECONDS * 1000L);
        long began = System.nanoTime();
        Duration client = cpu(ProcessHandle.current());
        Duration server = backends(database, "true");
        Duration listeners = backends(database, LISTENERS);
        Duration sessions = backends(database, "pid IN (SELECT pid FROM pecia.session)");
        LeaseSession prober = database.session("reviewer");
        int probes = 0;
        while (System.nanoTime() - began < TimeUnit.SECONDS.toNanos(SECONDS)) {
            probes++;
            try {
                takenAt = System.nanoTime();
                prober.acquire(List.of(spare), false, false);
                Thread.sleep(1500);
                prober.release(false);
            } catch (PeciaException overloaded) {
                // Its badges count as not seen.
                prober.close();
                prober = database.session("reviewer");
            }
            Thread.sleep(500);
        }
        typing.forEach(timer -> timer.cancel(false));
        double millis = (System.nanoTime() - began) / 1e6;
        List<Double> times = List.copyOf(badges);
        Ratio.note(
                "%d editors for %d s: %s saves; %s leases lost; %d of %d badges seen, median %.0f ms, p99 %.0f ms; %.2f cores here and %.2f in the server",
                EDITORS,
                SECONDS,
                database.query("owner", "SELECT sum(revision - 1) FROM pecia.document")
                        .get(0),
                database.query("owner", "SELECT count(*) FROM pecia.lease_log WHERE holder = 'writer'")
                        .get(0),
                times.size(),
                CROWD * probes,
                Ratio.quantile(times, 0.5),
                Ratio.quantile(times, 0.99),
                cpu(ProcessHandle.current()).minus(client).toMillis() / millis,
                backends(database, "true").minus(server).toMillis() / millis);
        Ratio.note(
                "A busy editor has %.2f connections and %.1f MB in the server. Of its cores, listeners took %.2f and lease sessions %.2f",
                (double) pids(database, "true").size() / EDITORS,
                pids(database, "true").stream()
                                .mapToDouble(LoadBench::megabytes)
                                .sum()
                        / EDITORS,
                backends(database, LISTENERS).minus(listeners).toMillis() / millis,
                backends(database, "pid IN (SELECT pid FROM pecia.session)")
                                .minus(sessions)
                                .toMillis()
                        / millis);
        assertThat(notices).isEmpty();
        assertThat(crowded.text("Part 0")).doesNotContain("Round 0 ");
    }

    private static TestDocument document(TestDatabase database, String name, int sections) {
        return database.document(
                name,
                IntStream.range(0, sections)
                        .mapToObj(i -> Documents.SECTION.replace("Plan", "Part " + i))
                        .collect(Collectors.joining()));
    }

    private static List<String> pids(TestDatabase database, String condition) throws SQLException {
        return database.query(
                "superuser", "SELECT pid FROM pg_stat_activity WHERE usename = 'writer' AND " + condition);
    }

    /** Memory that processes share is divided between them. */
    private static double megabytes(String pid) {
        try {
            return Double.parseDouble(Files.readString(Path.of("/proc", pid, "smaps_rollup"))
                            .replaceAll("(?s).*?\nPss:\\s*(\\d+).*", "$1"))
                    / 1024;
        } catch (IOException | NumberFormatException ended) {
            return 0;
        }
    }

    private static Duration backends(TestDatabase database, String condition) throws SQLException {
        return pids(database, condition).stream()
                .flatMap(pid -> ProcessHandle.of(Long.parseLong(pid)).stream())
                .map(LoadBench::cpu)
                .reduce(Duration.ZERO, Duration::plus);
    }

    private static Duration cpu(ProcessHandle process) {
        return process.info().totalCpuDuration().orElse(Duration.ZERO);
    }

    /** One editor, with a thread in the place of its window's. */
    private final class Seat implements DeskListener {
        private final ScheduledExecutorService owner = Threads.serial("owner");
        private final Desk desk;
        private final UUID document;
        private final UUID section;
        private boolean started;
        private long seen;

        Seat(TestDatabase database, Path home, UUID document, UUID section) {
            this.document = document;
            this.section = section;
            desk = new Desk(
                    database.closeLater(new PostgresWorkspace(database.endpoint("writer"))),
                    new DraftFolder(home.resolve("drafts")),
                    new OfflineCopies(home.resolve("offline"), "writer"),
                    DeskThreads.around(owner),
                    this);
        }

        boolean sitDown() {
            if (!started) {
                started = true;
                desk.catalogue().startAt(document, section, edit -> {});
                desk.start(null);
            }
            return desk.link().state().hasSession()
                    && desk.navigator()
                            .edit()
                            .filter(edit ->
                                    edit.isEditable() && edit.base().ids().contains(section))
                            .isPresent();
        }

        void typeAndSave() {
            SectionEdit edit = desk.navigator().edit().orElseThrow();
            edit.type(edit.text().replaceFirst("Round \\d+", "Round " + System.nanoTime()));
            edit.save();
        }

        @Override
        public void changed() {
            desk.navigator().presence().holdsOn(spare).stream()
                    .filter(hold -> hold.token() != seen)
                    .findAny()
                    .ifPresent(hold -> {
                        seen = hold.token();
                        badges.add((System.nanoTime() - takenAt) / 1e6);
                    });
        }

        @Override
        public void textReplaced(String text, boolean loaded) {
            // It has no screen.
        }

        @Override
        public void notice(Notice notice) {
            notices.add(notice);
        }

        @Override
        public void unclosed(String closingLine) {
            throw new AssertionError(closingLine);
        }
    }
}
