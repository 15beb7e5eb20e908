package org.pecia.persistence;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Phaser;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.pecia.editing.lease.Acquisition;
import org.pecia.editing.lease.Connectivity;
import org.pecia.editing.lease.Holder;
import org.pecia.editing.lease.Presence;
import org.pecia.editing.store.LeaseSession;
import org.pecia.locking.testing.PostgresServer;

@ExtendWith(TestServer.class)
class LeaseTest {
    private final TestDatabase database;
    private final TestDocument guide;

    LeaseTest(TestDatabase database) {
        this.database = database;
        this.guide = database.document("guide", "intro\n# A\n## A1\n### A11\n## A2\n# B\n");
    }

    @Test
    void aSubtreeIsLeasedWholeOrNotAtAll() {
        LeaseSession reviewer = guide.hold("reviewer", "A11");
        LeaseSession writer = database.session("writer");

        assertThat(writer.acquire(List.of(guide.section("A")), true, false))
                .isInstanceOfSatisfying(
                        Acquisition.Refused.class,
                        refusal -> assertThat(
                                        refusal.title() + " " + refusal.holder().login())
                                .isEqualTo("A11 reviewer"));
        assertThat(holders()).containsExactly("", "", "", "reviewer", "", "");

        reviewer.release(false);
        writer.acquire(List.of(guide.section("A")), true, false);
        assertThat(holders()).containsExactly("", "writer", "writer", "writer", "writer", "");
    }

    @Test
    void aHolderWhoDiesDuringARequestLeavesNoRowBesideTheNewHolders() throws SQLException {
        LeaseSession quiet = database.session("chief");
        quiet.yieldLease(((Acquisition.Granted) quiet.acquire(List.of(guide.section("A2")), false, false)).token());
        guide.hold("reviewer", "B");
        // The yielding lease is logged after the dead have been cleared away, and before the holders are looked at.
        database.connect(PostgresServer.SUPERUSER).createStatement().execute("""
                CREATE FUNCTION public.end_reviewer() RETURNS trigger LANGUAGE plpgsql SECURITY DEFINER AS $$ BEGIN
                    PERFORM pg_terminate_backend(pid, 900) FROM pecia.session WHERE login = 'reviewer' AND NEW.holder = 'chief';
                    RETURN NULL;
                END $$;
                CREATE TRIGGER ends AFTER INSERT ON pecia.lease_log FOR EACH ROW EXECUTE FUNCTION public.end_reviewer()""");

        database.session("writer").acquire(List.of(guide.section("A2"), guide.section("B")), false, false);

        assertThat(database.query("owner", "SELECT holder FROM pecia.lease")).containsExactly("writer", "writer");
    }

    @Test
    void theTextBeforeTheFirstHeadingHasNoSubsections() {
        database.session("writer").acquire(List.of(guide.section("0")), true, false);

        assertThat(holders()).containsExactly("writer", "", "", "", "", "");
    }

    @Test
    void aTakeOverMovesOneLeaseUnderAHigherTokenAndLeavesTheRest() {
        LeaseSession writer = database.session("writer");
        var first = (Acquisition.Granted) writer.acquire(List.of(guide.section("A1")), true, false);

        var second =
                (Acquisition.Granted) database.session("chief").acquire(List.of(guide.section("A11")), false, true);

        assertThat(second.token()).isGreaterThan(first.token());
        assertThat(holders()).containsExactly("", "", "writer", "chief", "", "");
        writer.release(false);
        assertThat(holders()).containsExactly("", "", "", "chief", "", "");
    }

    @Test
    void anEditorTakesOverFromTheirOwnLoginOnly() {
        guide.hold("writer", "A");
        List<UUID> section = List.of(guide.section("A"));

        assertThatThrownBy(() -> database.session("reviewer").acquire(section, false, true))
                .hasMessageContainingAll("admin", "writer");
        assertThat(database.session("writer").acquire(section, false, false)).isInstanceOf(Acquisition.Refused.class);
        assertThat(database.session("writer").acquire(section, false, true)).isInstanceOf(Acquisition.Granted.class);
    }

    @Test
    void ofTwentyWhoAskAtOneMomentOneWins() {
        List<UUID> section = List.of(guide.section("B"));
        List<LeaseSession> sessions =
                Stream.generate(() -> database.session("writer")).limit(20).toList();
        ExecutorService threads = Executors.newCachedThreadPool();
        for (int round = 0; round < 20; round++) {
            Phaser start = new Phaser(sessions.size());
            List<CompletableFuture<Acquisition>> answers = sessions.stream()
                    .map(session -> CompletableFuture.supplyAsync(
                            () -> {
                                start.arriveAndAwaitAdvance();
                                return session.acquire(section, false, false);
                            },
                            threads))
                    .toList();

            assertThat(answers.stream().map(CompletableFuture::join))
                    .filteredOn(Acquisition.Granted.class::isInstance)
                    .hasSize(1);
            sessions.forEach(session -> session.release(false));
        }
        threads.shutdown();
    }

    @Test
    void aSessionHoldsOneAdvisoryLockHoweverManySections() throws SQLException {
        TestDocument big = database.document("big", "# Top\n" + "## Part\n".repeat(15_000));

        var lease = (Acquisition.Granted) database.session("writer").acquire(List.of(big.section("Top")), true, false);

        assertThat(lease.revisions()).hasSize(15_001);
        assertThat(database.query("owner", """
                SELECT count(*) FROM pg_locks JOIN pg_database d ON d.oid = database
                WHERE locktype = 'advisory' AND datname = current_database()""")).containsExactly("1");
    }

    @Test
    void aHeartbeatSeesItsOwnLeaseAndWritesNothing() throws SQLException {
        Connection connection = database.connect("writer");
        Sql.of(
                        "SELECT pecia.open_session('here'), pecia.view_document(?), pecia.acquire_lease(?)",
                        guide.id(),
                        List.of(guide.section("A")))
                .run()
                .on(connection);
        connection.setAutoCommit(false);

        Presence presence = PresenceQuery.afterBeat(Long.MAX_VALUE, new Crowd())
                .on(connection)
                .presence();

        assertThat(presence.holder(guide.section("A")).map(Holder::host)).contains("here");
        assertThat(Sql.of("SELECT pg_current_xact_id_if_assigned() IS NULL")
                        .one(row -> row.getBoolean(1))
                        .on(connection))
                .isTrue();
    }

    @Test
    void aSilentHolderExpiresThoughOthersKeepLookingAndThoughItIsInATransaction() throws SQLException {
        for (String section : List.of("A", "B")) {
            Connection silent = database.connect("writer");
            Sql.of("SELECT pecia.open_session('here'), pecia.acquire_lease(?)", List.of(guide.section(section)))
                    .run()
                    .on(silent);
            silent.setAutoCommit(section.equals("A"));
            Sql.of("SELECT 1").run().on(silent);
        }
        LeaseSession reviewer = guide.hold("reviewer", "A1");
        assertThat(holders()).containsExactly("", "writer", "reviewer", "", "", "writer");

        await().atMost(Duration.ofSeconds(30))
                .until(() -> reviewer.acquire(List.of(guide.section("A"), guide.section("B")), false, false)
                        instanceof Acquisition.Granted);

        assertThat(holders()).containsExactly("", "reviewer", "reviewer", "", "", "reviewer");
    }

    @Test
    void aNewSessionReplacesItsOwnGhostButNobodyElses() {
        LeaseSession ghost = guide.hold("writer", "A");

        database.closeLater(database.as("reviewer").openSession(ghost.id(), LeaseSession.Listener.NONE));
        assertThat(guide.holder("A")).isEqualTo("writer");

        database.closeLater(database.as("writer").openSession(ghost.id(), LeaseSession.Listener.NONE));
        assertThat(guide.holder("A")).isEmpty();
        await().until(() -> ghost.state() == Connectivity.OFFLINE);
    }

    @Test
    void waitingForABusyDocumentCostsNoLease() throws Exception {
        database.configure("heartbeat", "400ms");
        database.configure("timeout", "2s");
        LeaseSession writer = guide.hold("writer", "B");
        List<UUID> wanted = List.of(guide.section("A2"));
        Connection slow = database.connect("owner");
        slow.setAutoCommit(false);
        Sql.of("SELECT FROM pecia.document FOR NO KEY UPDATE").run().on(slow);

        for (int i = 0; i < 2; i++) {
            assertThatThrownBy(() -> writer.acquire(wanted, false, false)).hasMessageContaining("busy");
        }
        slow.rollback();

        assertThat(guide.holder("B")).isEqualTo("writer");
        assertThat(writer.acquire(wanted, false, false)).isInstanceOf(Acquisition.Granted.class);
    }

    /** The trigger stands for many short waits, none of which reaches the lock timeout. */
    @Test
    void aCallThatOthersKeepOvertakingCostsNoLease() throws SQLException {
        database.configure("heartbeat", "800ms");
        database.configure("timeout", "3s");
        LeaseSession writer = guide.hold("writer", "B");
        database.query("owner", """
        CREATE SEQUENCE public.tries;
        CREATE FUNCTION public.crawl() RETURNS trigger LANGUAGE plpgsql AS
            'BEGIN PERFORM pg_sleep(60) WHERE nextval(''public.tries'') <= 2; RETURN NEW; END';
        CREATE TRIGGER crawl BEFORE INSERT ON pecia.lease FOR EACH ROW EXECUTE FUNCTION public.crawl()""");

        assertThat(writer.acquire(List.of(guide.section("A2")), false, false)).isInstanceOf(Acquisition.Granted.class);

        assertThat(writer.state()).isNotEqualTo(Connectivity.OFFLINE);
        assertThat(guide.holder("B")).isEqualTo("writer");
    }

    private List<String> holders() {
        return guide.outline().entries().stream()
                .map(entry -> guide.holder(entry.number()))
                .toList();
    }
}
