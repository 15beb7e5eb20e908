package org.pecia.app.bench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.pecia.app.bench.Office.TEAM;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.AnnotatedElementContext;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.io.TempDirFactory;
import org.pecia.app.Samples;
import org.pecia.app.cli.Main;
import org.pecia.editing.Threads;
import org.pecia.editing.event.Changed;
import org.pecia.editing.event.Event;
import org.pecia.editing.store.LeaseSession;
import org.pecia.locking.testing.JavaCommand;
import org.pecia.persistence.TestCluster;
import org.pecia.persistence.TestDatabase;
import org.pecia.persistence.TestDocument;

/** A thousand windows on one server, a fifth of them typing. docs/performance.md describes the run. */
@Timeout(3600)
@ExtendWith(Targets.class)
class LoadBench {
    private static final int WINDOWS = Integer.getInteger("pecia.windows", 1000);
    private static final int SECONDS = Integer.getInteger("pecia.seconds", 300);

    private static final int CROWD = 50;
    private static final int SECTIONS_A_TEAM = 20;
    private static final int IDLE_SECONDS = 20;
    private static final int PROBE_MILLIS = 2000;

    private final List<TestDocument> documents = new ArrayList<>();
    private final Map<Seat, Long> seenTokens = new ConcurrentHashMap<>();
    private final List<Double> badges = Collections.synchronizedList(new ArrayList<>());
    private Office timed;
    private OtherOffice others;
    private TestDatabase database;
    private Backends backends;
    private Shares shares;
    private LeaseSession prober;
    private UUID spare;
    private volatile long takenAt;

    @Test
    void aThousandWindows(@TempDir(factory = InMemory.class) Path home) throws Exception {
        Path project = project(home.resolve("project"));
        try (TestCluster cluster =
                        new TestCluster("max_connections = " + (3 * WINDOWS + 50), "shared_buffers = 256MB");
                TestDatabase made = cluster.newDatabase();
                OtherOffice elsewhere = new OtherOffice(made.url(), home.resolve("others"))) {
            database = made;
            others = elsewhere;
            timed = new Office(database.endpoint("writer"), home, this::heard);
            backends = new Backends(database);
            shares = new Shares(backends.server());
            double bare = bareNotify();
            BareListeners amongWindows = new BareListeners(database);
            Ratio.note("Opening the windows took %.0f s", Ratio.millis(() -> sitDown(amongWindows)) / 1000);
            List<UUID> sessions = sessions();
            idle();
            double badge = busy();
            try (amongWindows) {
                double loaded = timeNotifications(amongWindows, "beside the typists", SECONDS / 4, PROBE_MILLIS);
                new Ratio("badge_p99_vs_loaded_notify", badge, loaded, "ms", 0).report();
            }
            beside(
                    "VACUUM ANALYZE",
                    () -> database.connect("owner").createStatement().execute("VACUUM ANALYZE"));
            beside("An import of 300 files and one of 9.6 MB", () -> pecia(home, "import", project.toString()));
            beside(
                    "A backup",
                    () -> pecia(home, "backup", home.resolve("backup").toString()));
            timed.stopTyping();
            others.stopTyping();

            assertThat(lostLeases()).isZero();
            assertThat(reports()).flatMap(Office.Report::notices).isEmpty();
            assertThat(sessions()).as("no window had to connect again").isEqualTo(sessions);
            everyKeyIsSavedAndShown();
            Ratio.note(
                    "A window has %.2f connections and %.1f MB in the server",
                    (double) backends.pids().size() / WINDOWS, backends.megabytes() / WINDOWS);
            timed.close();
            new Ratio("badge_p99_vs_notify", badge, bare, "ms", 5).report();
        }
    }

    /** On the quiet server, before any window opens. */
    private double bareNotify() throws Exception {
        try (BareListeners listeners = new BareListeners(database)) {
            for (int i = 0; i < WINDOWS; i++) {
                listeners.connect(i % (WINDOWS / CROWD) == 0);
            }
            return timeNotifications(listeners, "on the quiet server", SECONDS / 2, 200);
        }
    }

    /** Returns the 99th percentile. */
    private double timeNotifications(BareListeners listeners, String where, int rounds, int pauseMillis)
            throws Exception {
        listeners.startListening();
        shares.update();
        List<Double> times = new ArrayList<>();
        for (int i = -10; i < rounds; i++) {
            List<Double> heard = listeners.notifyOnce();
            times.addAll(i < 0 ? List.of() : heard);
            Thread.sleep(pauseMillis);
        }
        Ratio.note(
                "A bare NOTIFY %s: median %.0f ms, p99 %.0f ms",
                where, Ratio.quantile(times, 0.5), Ratio.quantile(times, 0.99));
        return Ratio.quantile(times, 0.99);
    }

    /** The timed teams share one document, and open at even intervals among the others. So do the bare listeners. */
    private void sitDown(BareListeners listeners) throws IOException, SQLException {
        TestDocument crowded = document("Crowded", CROWD / TEAM * SECTIONS_A_TEAM + 1);
        List<UUID> shared = crowded.outline().ids();
        spare = shared.get(shared.size() - 1);
        // A new document makes all open windows read their lists, so all are made first.
        for (int team = 0; team < (WINDOWS - CROWD) / TEAM; team++) {
            document("Team " + team, SECTIONS_A_TEAM);
        }
        int every = WINDOWS / CROWD;
        for (int team = 0; team < WINDOWS / TEAM; team++) {
            if (team % every == 0) {
                int first = team / every * SECTIONS_A_TEAM;
                timed.seatTeam(crowded.id(), shared.subList(first, first + SECTIONS_A_TEAM));
                for (int i = 0; i < TEAM; i++) {
                    listeners.connect(true);
                }
            } else {
                TestDocument own = documents.get(team - team / every);
                others.seatTeam(own.id(), own.outline().ids());
            }
        }
        prober = database.session("reviewer");
        prober.view(crowded.id(), null);
    }

    private void idle() throws Exception {
        await().atMost(Duration.ofMinutes(3))
                .pollInterval(Duration.ofSeconds(2))
                .until(() -> backends.pids().size() <= 2 * WINDOWS);
        shares.update();
        // By backend, because the server writes WAL of its own.
        String wal =
                "SELECT sum(wal_bytes) FROM pg_stat_activity, pg_stat_get_backend_wal(pid) WHERE usename = 'writer'";
        long walBefore = count(wal);
        Cores cores = new Cores();
        Thread.sleep(IDLE_SECONDS * 1000L);
        Ratio.note("%d idle windows: %s, and %d bytes of WAL", WINDOWS, cores, count(wal) - walBefore);
    }

    private double busy() throws Exception {
        timed.startTyping();
        others.startTyping();
        probe(after(Office.JOINING_SECONDS + 10));
        badges.clear();
        String saves = "SELECT sum(revision) FROM pecia.document";
        String leases = "SELECT count(*) FROM pecia.lease_log WHERE holder = 'writer'";
        long savesBefore = count(saves);
        long leasesBefore = count(leases);
        Cores cores = new Cores();
        int probes = probe(after(SECONDS));
        List<Double> times = new ArrayList<>(badges);
        int seen = times.size();
        // A badge that never showed counts as the slowest.
        times.addAll(Collections.nCopies(Math.max(0, CROWD * probes - seen), Collections.max(times)));
        Ratio.note(
                "%d typing for %d s: %s; %d saves, %d changes of section, %d typists watched, %d leases lost",
                WINDOWS / TEAM,
                SECONDS,
                cores,
                count(saves) - savesBefore,
                count(leases) - leasesBefore,
                count("SELECT count(DISTINCT watching) FROM pecia.session"),
                lostLeases());
        Ratio.note(
                "%d of %d badges seen: median %.0f ms, p99 %.0f ms, slowest %.0f ms",
                seen, CROWD * probes, Ratio.quantile(times, 0.5), Ratio.quantile(times, 0.99), Collections.max(times));
        return Ratio.quantile(times, 0.99);
    }

    /** Goes on for half a minute after the work, as the sessions plan their statements again or read their lists. */
    private void beside(String what, Ratio.Work work) throws Exception {
        badges.clear();
        Future<Double> took =
                Executors.newSingleThreadExecutor(Threads.named("beside")).submit(() -> Ratio.millis(work));
        probe(took::isDone);
        probe(after(30));
        Ratio.note(
                "%s beside them took %.0f s: slowest badge %.0f ms, %d leases lost",
                what, took.get() / 1000, Collections.max(List.copyOf(badges)), lostLeases());
    }

    private static Path project(Path folder) throws IOException {
        String small = Documents.small();
        for (int i = 0; i < 300; i++) {
            Samples.write(folder.resolve("page" + i + ".md"), small);
        }
        Samples.write(folder.resolve("large.md"), Documents.large().repeat(10));
        return folder;
    }

    private void pecia(Path home, String... arguments) throws Exception {
        Path errors = home.resolve("errors");
        ProcessBuilder command = JavaCommand.of(Main.class, List.of(), List.of(arguments))
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .redirectError(errors.toFile());
        command.command().addAll(0, Shares.SMALL);
        command.environment()
                .putAll(Map.of(
                        "PECIA_HOME",
                        home.toString(),
                        "PECIA_DB",
                        database.url(),
                        "PECIA_USER",
                        "owner",
                        "PECIA_PASSWORD",
                        TestDatabase.PASSWORD));
        assertThat(command.start().waitFor()).as(Files.readString(errors)).isZero();
    }

    private void everyKeyIsSavedAndShown() {
        await().atMost(Duration.ofMinutes(1))
                .pollInterval(Duration.ofSeconds(5))
                .untilAsserted(() -> {
                    Map<UUID, String> saved =
                            documents.stream().collect(Collectors.toMap(TestDocument::id, TestDocument::text));
                    List<Office.Report> reports = reports();
                    assertThat(saved.values().stream()
                                    .mapToInt(text -> 10 * (text.split("ten keys. ", -1).length - 1))
                                    .sum())
                            .isEqualTo(reports.stream()
                                    .mapToInt(Office.Report::keys)
                                    .sum());
                    reports.forEach(report -> report.texts()
                            .forEach((document, shown) ->
                                    assertThat(shown).containsExactly(Office.digest(saved.get(document)))));
                });
    }

    /** Takes and frees the crowded document's spare section every two seconds. */
    private int probe(BooleanSupplier done) throws IOException, InterruptedException {
        int probes = 0;
        for (; !done.getAsBoolean(); probes++) {
            takenAt = System.nanoTime();
            prober.acquire(List.of(spare), false, false);
            Thread.sleep(900);
            prober.release(false);
            shares.update();
            Thread.sleep(PROBE_MILLIS - 900);
        }
        return probes;
    }

    private void heard(Seat seat, Event event) {
        if (event == Changed.HOLDERS) {
            seat.workspace.presence().holdsOn(spare).stream()
                    .filter(hold -> !Long.valueOf(hold.token()).equals(seenTokens.put(seat, hold.token())))
                    .forEach(hold -> badges.add((System.nanoTime() - takenAt) / 1e6));
        }
    }

    private static BooleanSupplier after(int seconds) {
        long end = System.nanoTime() + TimeUnit.SECONDS.toNanos(seconds);
        return () -> System.nanoTime() - end >= 0;
    }

    private List<Office.Report> reports() throws IOException {
        return List.of(timed.report(), others.report());
    }

    private List<UUID> sessions() throws IOException {
        return reports().stream().flatMap(report -> report.sessions().stream()).toList();
    }

    private long lostLeases() throws SQLException {
        return count("SELECT count(*) FROM pecia.lease_log WHERE how <> 'released'");
    }

    private TestDocument document(String name, int sections) {
        TestDocument document = database.document(
                name,
                IntStream.range(0, sections)
                        .mapToObj(i -> Documents.SECTION.replace("Plan", "Part " + i))
                        .collect(Collectors.joining()));
        documents.add(document);
        return document;
    }

    private Duration windowsCpu() {
        return Backends.cpu(ProcessHandle.current()).plus(others.cpu());
    }

    private long count(String query) throws SQLException {
        return Long.parseLong(database.query("superuser", query).get(0));
    }

    /** The windows' drafts would go to disks of their own, and not to the server's. */
    static final class InMemory implements TempDirFactory {
        @Override
        public Path createTempDirectory(AnnotatedElementContext element, ExtensionContext extension)
                throws IOException {
            return Files.createTempDirectory(Path.of("/dev/shm"), "pecia-load");
        }
    }

    /** The processor time since it was made. */
    private final class Cores {
        private final long began = System.nanoTime();
        private final Duration here = windowsCpu();
        private final Duration there = backends.serverCpu();

        @Override
        public String toString() {
            double nanos = (double) (System.nanoTime() - began);
            return String.format(
                    Locale.ROOT,
                    "%.2f cores for the windows and %.2f for the server",
                    windowsCpu().minus(here).toNanos() / nanos,
                    backends.serverCpu().minus(there).toNanos() / nanos);
        }
    }
}
