package org.pecia.app.bench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.function.IntFunction;
import javafx.application.Platform;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.pecia.editing.Threads;
import org.pecia.editing.Workers;
import org.pecia.editing.document.Passage;
import org.pecia.editing.draft.DraftFolder;
import org.pecia.editing.lease.Acquisition;
import org.pecia.editing.library.Library;
import org.pecia.editing.markdown.MarkdownParser;
import org.pecia.editing.offline.OfflineCopies;
import org.pecia.editing.open.Place;
import org.pecia.editing.save.SectionSaver;
import org.pecia.editing.store.Attempt;
import org.pecia.editing.store.LeaseSession;
import org.pecia.editing.store.SaveOutcome;
import org.pecia.editing.text.TextFile;
import org.pecia.editing.workspace.OpenWorkspace;
import org.pecia.persistence.PostgresWorkspace;
import org.pecia.persistence.Relay;
import org.pecia.persistence.Sql;
import org.pecia.persistence.TestCluster;
import org.pecia.persistence.TestDatabase;
import org.pecia.persistence.TestDocument;
import org.pecia.ui.Events;
import org.pecia.ui.outline.BadgeWatch;
import org.postgresql.PGConnection;
import org.testfx.api.FxToolkit;

/** Leases, saves and badges, beside the least that PostgreSQL needs for a commit, with fsync on. Both sides wait for the disk, or neither does. */
@Timeout(900)
@ExtendWith(Targets.class)
class DatabaseBench {
    private static final int ROUNDS = Integer.getInteger("pecia.rounds", 6000);

    private static TestCluster cluster;
    private static TestDatabase database;
    private static Connection bare;

    /** Like a lease, its commits do not wait for the disk. */
    private static Connection hasty;

    private static TestDocument small;

    @BeforeAll
    static void start() throws Exception {
        cluster = new TestCluster();
        database = cluster.newDatabase();
        bare = database.connect("owner");
        Sql.of("CREATE TABLE public.bare (id bigserial PRIMARY KEY, body text)")
                .run()
                .on(bare);
        hasty = database.connect("owner");
        Sql.of("SET synchronous_commit = off").run().on(hasty);
        small = database.document("Small", Documents.with(Documents.SECTION, Documents.small()));
    }

    @AfterAll
    static void stop() throws IOException {
        database.close();
        cluster.close();
    }

    private static Ratio.Side commit(Connection connection, String text) {
        return () -> Ratio.millis(() ->
                Sql.of("INSERT INTO public.bare (body) VALUES (?)", text).run().on(connection));
    }

    /** As the window saves: it keeps its lease, and builds each save on the last. */
    static Ratio.Side saving(TestDocument document, LeaseSession session) {
        return saving(document, session, number -> "");
    }

    /** Each save has another word, and what {@code more} gives for its number. */
    private static Ratio.Side saving(TestDocument document, LeaseSession session, IntFunction<String> more) {
        AtomicInteger saves = new AtomicInteger();
        SectionSaver saver = new SectionSaver(session.store(), new MarkdownParser());
        Passage[] base = {document.read("Plan")};
        long token = ((Acquisition.Granted) session.acquire(base[0].ids(), false, false)).token();
        return () -> {
            String text = Documents.SECTION.replace("Round 0", "Round " + System.nanoTime())
                    + more.apply(saves.getAndIncrement());
            return Ratio.millis(() -> base[0] =
                    ((SaveOutcome.Saved) saver.save(document.id(), base[0], token, Attempt.of(text), null)).passage());
        };
    }

    @Test
    void lease() throws Exception {
        List<UUID> section = List.of(small.section("Plan"));
        try (LeaseSession session = database.session("writer")) {
            Ratio.ofMedians(
                    "lease_vs_commit",
                    2,
                    ROUNDS,
                    () -> {
                        double took = Ratio.millis(() -> {
                            if (!(session.acquire(section, false, false) instanceof Acquisition.Granted)) {
                                throw new AssertionError("The lease was refused.");
                            }
                        });
                        session.release(false);
                        return took;
                    },
                    commit(hasty, "x"));
        }
    }

    /** Ten saves and ten commits in turn are one round, as a median of single ones would not see the one with a new heading. */
    @Test
    void saveAsWritersDo() throws Exception {
        TestDocument growing = database.document("Growing", Documents.with(Documents.SECTION, Documents.small()));
        try (LeaseSession session = database.session("writer")) {
            Ratio.Side commit = commit(bare, Documents.SECTION);
            double[] commits = new double[1];
            List<Double> ofWords = new ArrayList<>();
            List<Double> ofHeadings = new ArrayList<>();
            Ratio.ofMedians(
                    "save_vs_commit",
                    3,
                    ROUNDS / 20,
                    () -> {
                        Ratio.Side saving = saving(
                                growing,
                                session,
                                i -> i == 9 ? "### Step " + System.nanoTime() + "\n\nNew words.\n\n" : "");
                        double saves = 0;
                        commits[0] = 0;
                        for (int i = 0; i < 10; i++) {
                            double took = saving.once();
                            (i == 9 ? ofHeadings : ofWords).add(took);
                            saves += took;
                            commits[0] += commit.once();
                        }
                        session.release(false);
                        return saves / 10;
                    },
                    () -> commits[0] / 10);
            Ratio.note(
                    "  a save of other words %.3f ms, of a new heading %.3f ms",
                    Ratio.quantile(ofWords, 0.5), Ratio.quantile(ofHeadings, 0.5));
        }
    }

    /** What is left of a lease without any check: it locks the document, writes the row and notifies. */
    @Test
    @Tag("limits")
    void leastLease() throws Exception {
        define("least_lease(doc uuid, target uuid)", """
                PERFORM FROM document WHERE id = doc FOR NO KEY UPDATE;
                INSERT INTO lease (section_id, document_id, session_id, host, token) VALUES (target, doc, doc, 'host', nextval('fencing_token'));
                PERFORM pg_notify('pecia', doc::text), pg_notify('pecia leases ' || doc, target::text), pg_notify('pecia ' || doc, doc::text);""");
        UUID section = small.section("Plan");
        Connection session = database.connect("owner");
        Sql.of("SET synchronous_commit = off").run().on(session);
        Ratio.ofMedians(
                "least_lease_vs_commit",
                0,
                ROUNDS,
                () -> {
                    double took = Ratio.millis(() -> Sql.of("SELECT public.least_lease(?, ?)", small.id(), section)
                            .run()
                            .on(session));
                    Sql.of("DELETE FROM pecia.lease WHERE section_id = ?", section)
                            .run()
                            .on(bare);
                    return took;
                },
                commit(hasty, "x"));
    }

    /** What is left of a save without any check, and with never a new heading: one parse, four rows and the notifications. */
    @Test
    @Tag("limits")
    void leastSave() throws Exception {
        define("least_save(doc uuid, target uuid, head bigint, words text)", """
                UPDATE document SET revision = head WHERE id = doc;
                UPDATE section SET revision = head, changed = head WHERE id = target;
                INSERT INTO section_text VALUES (target, head, head, 2, 'Plan', words);
                INSERT INTO revision (document_id, number, save_id, sections) VALUES (doc, head, gen_random_uuid(), ARRAY[target]);
                PERFORM pg_notify('pecia', doc::text), pg_notify('pecia ' || doc, doc::text);""");
        TestDocument document = database.document("Least", Documents.with(Documents.SECTION, Documents.small()));
        UUID section = document.section("Plan");
        Connection session = database.connect("owner");
        MarkdownParser parser = new MarkdownParser();
        AtomicInteger head = new AtomicInteger(1);
        Ratio.ofMedians(
                "least_save_vs_commit",
                0,
                ROUNDS / 2,
                () -> Ratio.millis(() -> {
                    parser.headings(Documents.SECTION, false);
                    Sql.of(
                                    "SELECT public.least_save(?, ?, ?, ?)",
                                    document.id(),
                                    section,
                                    head.incrementAndGet(),
                                    Documents.SECTION)
                            .run()
                            .on(session);
                }),
                commit(bare, Documents.SECTION));
    }

    /** As Pecia's own functions are defined, since members may write to no table. */
    private static void define(String signature, String body) throws SQLException {
        Sql.of("CREATE FUNCTION public." + signature
                        + " RETURNS void LANGUAGE plpgsql SECURITY DEFINER SET search_path = pg_catalog, pecia, pg_temp AS $$ BEGIN "
                        + body + " END $$")
                .run()
                .on(bare);
    }

    @Test
    void saveInALargeDocument() throws Exception {
        TestDocument large = database.document(
                "Large", Documents.with(Documents.SECTION, Documents.large().repeat(11)));
        TestDocument other = database.document("Small again", Documents.with(Documents.SECTION, Documents.small()));
        try (LeaseSession one = database.session("writer");
                LeaseSession another = database.session("reviewer")) {
            // The history is written directly: 100,000 revisions, a fifth of them of the section that is saved.
            database.query("owner", """
                    WITH target AS (SELECT array_agg(id) AS ids, (array_agg(id) FILTER (WHERE title = 'Plan'))[1] AS plan FROM pecia.section WHERE document_id = ?),
                    made AS (SELECT n, CASE WHEN n % 5 = 0 THEN plan ELSE ids[1 + n % cardinality(ids)] END AS id FROM target, generate_series(2, 100000) n),
                    texts AS (INSERT INTO pecia.section_text SELECT id, n, n, level, title, body FROM made JOIN pecia.section_text ON section_id = id),
                    heads AS (UPDATE pecia.section s SET revision = last, changed = last FROM (SELECT id, max(n) AS last FROM made GROUP BY id) m WHERE m.id = s.id),
                    head AS (UPDATE pecia.document SET revision = 100000 WHERE id = ?)
                    INSERT INTO pecia.revision (document_id, number, save_id, sections) SELECT ?, n, gen_random_uuid(), ARRAY[id] FROM made""", large.id(), large.id(), large.id());
            database.query("superuser", "CHECKPOINT");
            Ratio.ofMedians("save_large_vs_small", 1.1, ROUNDS / 2, saving(large, one), saving(other, another));
        }
    }

    /** Through a proxy that adds 50 ms, each ratio is a number of round trips. */
    @Test
    @Tag("more")
    void roundTrips() throws Exception {
        Relay relay = database.relay();
        TestDocument document = database.document("Far", Documents.with(Documents.SECTION, Documents.small()));
        List<UUID> section = List.of(document.section("Plan"));
        try (PostgresWorkspace far = new PostgresWorkspace(database.endpoint("writer", relay));
                LeaseSession session = far.openSession(null, LeaseSession.Listener.NONE);
                Connection plain = database.endpoint("writer", relay).connect()) {
            relay.delay(25);
            Ratio.Side trip = () -> Ratio.millis(() -> Sql.of("SELECT 1").run().on(plain));
            Ratio.ofMedians(
                    "trips_to_lease", 0, 9, () -> Ratio.millis(() -> session.acquire(section, false, false)), trip);
            Ratio.ofMedians("trips_to_save", 0, 9, saving(document, session), trip);
            Ratio.ofMedians(
                    "trips_to_open",
                    0,
                    9,
                    () -> Ratio.millis(() -> {
                        session.store().look(document.id(), 0, List.of());
                        session.view(document.id(), null);
                    }),
                    trip);
        }
    }

    @Test
    @Tag("more")
    void search() throws Exception {
        TestDatabase many = database.sibling();
        TestDatabase few = database.sibling();
        String text = Documents.SECTION.repeat(4);
        MarkdownParser parser = new MarkdownParser();
        for (int i = 0; i < 1000; i++) {
            for (TestDatabase each : i < 10 ? List.of(many, few) : List.of(many)) {
                new Library(each.as("writer").store(), parser)
                        .add("Document " + i, TextFile.of(text + "# End\n\nOnly here is marker" + i + "x.\n"));
            }
        }
        Function<TestDatabase, Ratio.Side> searching = each -> () -> Ratio.millis(() ->
                assertThat(each.as("writer").search().search("marker7x", 50)).hasSize(1));
        Ratio.ofMedians("search_1000_vs_10", 0, 60, searching.apply(many), searching.apply(few));
        many.disconnect("writer");
        await().until(() -> Integer.parseInt(many.query(
                                "owner",
                                "SELECT idx_scan FROM pg_stat_user_indexes WHERE indexrelname = 'search_words'")
                        .get(0))
                > 60);
    }

    @Test
    void badge(@TempDir Path home) throws Exception {
        FxToolkit.registerPrimaryStage();
        BlockingQueue<List<String>> shown = new LinkedBlockingQueue<>();
        Events events = new Events();
        OpenWorkspace workspace = new OpenWorkspace(
                database.as("reviewer"),
                new DraftFolder(home),
                new OfflineCopies(home, "bench"),
                home.resolve("sync"),
                Workers.start(Platform::runLater),
                events);
        Platform.runLater(() -> {
            BadgeWatch.watch(workspace, events, shown::add);
            workspace.start(small.id(), Place.START);
        });
        Connection listener = database.connect("reviewer");
        Sql.of("LISTEN bare").run().on(listener);
        Semaphore heard = new Semaphore(0);
        Threads.named("bare listener")
                .newThread(() -> {
                    try {
                        while (!listener.isClosed()) {
                            heard.release(listener.unwrap(PGConnection.class).getNotifications(500).length);
                        }
                    } catch (SQLException e) {
                        heard.drainPermits();
                    }
                })
                .start();
        List<UUID> section = List.of(small.section("Plan"));
        try (LeaseSession session = database.session("writer")) {
            session.view(small.id(), null);
            Ratio.ofMedians(
                    "badge_vs_notify",
                    2,
                    ROUNDS / 4,
                    () -> {
                        shown.clear();
                        double took = Ratio.millis(() -> {
                            session.acquire(section, false, false);
                            awaitRows(shown, List.of("Plan"));
                        });
                        session.release(false);
                        awaitRows(shown, List.of());
                        return took;
                    },
                    () -> Ratio.millis(() -> {
                        Sql.of("INSERT INTO public.bare (body) VALUES ('x') RETURNING pg_notify('bare', id::text)")
                                .run()
                                .on(hasty);
                        heard.acquire();
                    }));
        }
        listener.abort(Runnable::run);
        CompletableFuture<Boolean> closed = new CompletableFuture<>();
        Platform.runLater(() -> workspace.close(() -> closed.complete(true)));
        closed.join();
    }

    private static void awaitRows(BlockingQueue<List<String>> shown, List<String> badged) throws InterruptedException {
        List<String> now;
        do {
            now = shown.take();
        } while (!now.equals(badged));
    }
}
