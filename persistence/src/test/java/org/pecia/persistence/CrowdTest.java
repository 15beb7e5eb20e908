package org.pecia.persistence;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.function.IntFunction;
import java.util.stream.LongStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.pecia.editing.lease.Acquisition;
import org.pecia.editing.lease.HeartbeatReport;
import org.pecia.editing.markdown.MarkdownParser;
import org.pecia.editing.save.SectionSaver;
import org.pecia.editing.store.Attempt;
import org.pecia.editing.store.LeaseSession;
import org.pecia.editing.store.Notification;
import org.pecia.editing.store.Workspace;
import org.postgresql.PGConnection;
import org.postgresql.PGNotification;

/** What is held back when a database has many connections, and that it still arrives. */
class CrowdTest {
    private static TestCluster cluster;

    private final TestDatabase database = cluster.newDatabase();
    private final TestDocument guide = database.document("guide", "# A\n\nOne.\n\n# B\n\nTwo.\n");

    @BeforeAll
    static void start() throws IOException, SQLException {
        cluster = new TestCluster("max_connections = 250");
    }

    @AfterEach
    void closeTheCrowd() {
        database.close();
    }

    @AfterAll
    static void stop() throws IOException {
        cluster.close();
    }

    @Test
    void aLeaseIsAnnouncedAtOnceAndAHeartbeatAnnouncesTheRest() throws SQLException {
        gatherWithoutHeartbeats();
        LeaseSession watcher = database.session("guest");
        watcher.view(guide.id(), null);
        LeaseSession writer = database.session("writer");
        writer.view(guide.id(), null);
        Connection program = listening("pecia");
        Connection window = listening("\"pecia " + guide.id() + "\"");

        long token = ((Acquisition.Granted) writer.acquire(List.of(guide.section("A")), false, false)).token();
        watcher.view(guide.id(), guide.section("A"));
        writer.share("# A\n\nGath\n\n");
        writer.share("# A\n\nGathered\n\n");
        new SectionSaver(writer.store(), new MarkdownParser())
                .save(guide.id(), guide.read("A"), token, Attempt.of("# A\n\nGathered.\n\n"), null);
        database.query("owner", "SELECT pg_notify(?, 'end')", "pecia " + guide.id());
        assertThat(heardUntil(window, "end")).containsExactly(guide.id().toString(), "end");

        database.configure("heartbeat", "200ms");
        database.session("guest");
        String saved = "words " + guide.id() + " " + guide.section("A");
        assertThat(heardUntil(window, saved)).containsExactly(guide.id().toString(), "typing " + guide.id(), saved);
        assertThat(heardUntil(program, "typing " + guide.id())).doesNotContain(saved);
        assertThat(database.query("owner", "SELECT payload FROM pecia.news")).isEmpty();
    }

    @Test
    void aLeaseTakesTheGatheredNewsAlong() throws SQLException {
        gatherWithoutHeartbeats();
        TestDocument other = database.document("other", "# C\n");
        LeaseSession writer = database.session("writer");
        writer.acquire(List.of(guide.section("A")), false, false);
        Connection window = listening("\"pecia " + guide.id() + "\"");

        writer.release(false);
        writer.acquire(List.of(other.section("C")), false, false);
        assertThat(heardUntil(window, guide.id().toString())).hasSize(1);

        assertThat(database.query("owner", "SELECT payload FROM pecia.news")).isEmpty();
    }

    @Test
    void aLeaseSendsItsDetailsAndLeavesTheNewsThatTheyWouldHide() throws SQLException {
        gatherWithoutHeartbeats();
        LeaseSession writer = database.session("writer");
        writer.acquire(List.of(guide.section("A")), false, false);
        Connection window = listening("\"pecia " + guide.id() + "\"");
        Connection badges = listening("\"pecia leases " + guide.id() + "\"");

        writer.release(false);
        writer.acquire(List.of(guide.section("B")), false, false);

        database.query("owner", "SELECT pg_notify(?, 'end')", "pecia leases " + guide.id());
        assertThat(heardUntil(badges, "end"))
                .satisfiesExactly(
                        first -> assertThat(first).startsWith(guide.section("B").toString()),
                        last -> assertThat(last).isEqualTo("end"));
        assertThat(heardUntil(window, guide.id().toString())).hasSize(1);

        database.configure("heartbeat", "200ms");
        database.session("guest");
        assertThat(heardUntil(window, guide.id().toString()))
                .as("the release of A")
                .hasSize(1);
        assertThat(database.query("owner", "SELECT payload FROM pecia.news")).isEmpty();
    }

    @Test
    void aLeaseDoesNotWaitForAnotherSenderAndTheNextHeartbeatAnnouncesIt() throws SQLException {
        gather(45);
        database.configure("heartbeat", "200ms");
        LeaseSession writer = database.session("writer");
        Connection window = listening("\"pecia " + guide.id() + "\"");
        Connection sender = database.connect("owner");
        Sql.of("SELECT pg_advisory_lock(pecia.lock_space(), 0)").run().on(sender);

        assertThat(writer.acquire(List.of(guide.section("A")), false, false)).isInstanceOf(Acquisition.Granted.class);
        database.query("owner", "SELECT pg_notify(?, 'end')", "pecia " + guide.id());
        assertThat(heardUntil(window, "end")).containsExactly("end");

        sender.close();
        assertThat(heardUntil(window, guide.id().toString())).hasSize(1);
    }

    @Test
    void aSessionThatClosesSendsItsNews() throws SQLException {
        gather(45);
        Connection window = listening("\"pecia " + guide.id() + "\"");

        try (LeaseSession writer = database.session("writer")) {
            long token = ((Acquisition.Granted) writer.acquire(List.of(guide.section("A")), false, false)).token();
            new SectionSaver(writer.store(), new MarkdownParser())
                    .save(guide.id(), guide.read("A"), token, Attempt.of("# A\n\nThe last word.\n\n"), null);
        }

        assertThat(heardUntil(window, "words " + guide.id() + " " + guide.section("A")))
                .contains(guide.id().toString());
    }

    @Test
    void briefHeartbeatsTellOfACrashedHolderAndOfNothingThatIsHidden() throws Exception {
        gather(200);
        database.configure("heartbeat", "200ms");
        long token = ((Acquisition.Granted)
                        database.session("writer").acquire(List.of(guide.section("A")), false, false))
                .token();
        long other = ((Acquisition.Granted)
                        database.session("chief").acquire(List.of(guide.section("B")), false, false))
                .token();
        BlockingQueue<HeartbeatReport> reports = reportsOf("reviewer");
        await().until(() -> reports.remove(new HeartbeatReport.Brief(guide.id(), token + other)));

        database.disconnect("writer");
        await().until(() -> reports.remove(new HeartbeatReport.Brief(guide.id(), other)));

        database.query("chief", "SELECT pecia.restrict_document(?, '{}')", guide.id());
        reports.clear();
        await().until(() -> reports.remove(new HeartbeatReport.Brief(guide.id(), 0)));
        await().until(() -> reports.stream().anyMatch(HeartbeatReport.Full.class::isInstance));
    }

    @Test
    void aWindowThatIsAttendedHearsOfANewDocumentAtOnce() throws Exception {
        gather(200);
        database.configure("heartbeat", "200ms");
        BlockingQueue<Notification> heard = new LinkedBlockingQueue<>();
        Workspace.Subscription feed = database.closeLater(database.as("guest").listen(heard::add));
        assertThat(heard.take()).isEqualTo(Notification.ANYTHING);
        reportsOf("guest").take();

        database.document("new", "# New\n");

        await().until(() -> {
            feed.hurry();
            return heard.contains(Notification.ANYTHING);
        });
    }

    @Test
    void onlyACrowdWaitsBeforeItReadsItsLists() {
        Crowd crowd = new Crowd();
        crowd.counted(40);
        assertThat(crowd.spreadMillis()).isZero();
        assertThat(crowd.briefBeats()).isZero();

        crowd.counted(2_000);
        assertThat(LongStream.generate(crowd::spreadMillis).limit(1_000).boxed())
                .allMatch(millis -> millis < 600_000)
                .anyMatch(millis -> millis < 100_000)
                .anyMatch(millis -> millis > 500_000);
    }

    @Test
    void aCrowdThatFailsToConnectSpreadsItsAttemptsEverWider() {
        Crowd crowd = new Crowd();
        IntFunction<LongSummaryStatistics> waits = failures -> LongStream.generate(() -> crowd.retryMillis(failures))
                .limit(1000)
                .summaryStatistics();
        crowd.counted(40);
        assertThat(waits.apply(100).getMax()).isEqualTo(1000);

        crowd.counted(2040);
        assertThat(waits.apply(1).getMax()).isBetween(2000L, 3000L);
        assertThat(waits.apply(100).getMin()).isBetween(1000L, 10_000L);
        assertThat(waits.apply(100).getMax()).isBetween(20_000L, 31_000L);
    }

    private BlockingQueue<HeartbeatReport> reportsOf(String login) {
        BlockingQueue<HeartbeatReport> reports = new LinkedBlockingQueue<>();
        database.closeLater(database.as(login).openSession(null, new LeaseSession.Listener() {
                    @Override
                    public void heartbeat(HeartbeatReport report) {
                        reports.add(report);
                    }
                }))
                .view(guide.id(), null);
        return reports;
    }

    /** So that gathered news stays where it is, until a test shortens the heartbeat. */
    private void gatherWithoutHeartbeats() throws SQLException {
        gather(45);
        database.configure("timeout", "3m");
        database.configure("heartbeat", "1m");
    }

    private void gather(int connections) throws SQLException {
        for (int i = 0; i < connections; i++) {
            database.connect("stranger");
        }
    }

    private Connection listening(String channel) throws SQLException {
        Connection connection = database.connect("guest");
        Sql.of("LISTEN " + channel).run().on(connection);
        return connection;
    }

    private static List<String> heardUntil(Connection listener, String last) {
        List<String> heard = new CopyOnWriteArrayList<>();
        await().until(() -> {
            Arrays.stream(listener.unwrap(PGConnection.class).getNotifications())
                    .map(PGNotification::getParameter)
                    .forEach(heard::add);
            return heard.contains(last);
        });
        return heard;
    }
}
