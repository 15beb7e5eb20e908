package org.pecia.persistence;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.awaitility.Awaitility.await;

import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.Objects;
import java.util.UUID;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.pecia.editing.document.DocumentText;
import org.pecia.editing.document.Outline;
import org.pecia.editing.document.SectionInfo;
import org.pecia.editing.document.SectionText;
import org.pecia.editing.lease.Acquisition;
import org.pecia.editing.lease.HeartbeatReport;
import org.pecia.editing.lease.LeaseNews;
import org.pecia.editing.lease.Presence;
import org.pecia.editing.library.Library;
import org.pecia.editing.markdown.MarkdownParser;
import org.pecia.editing.store.ChangedSections;
import org.pecia.editing.store.DocumentStore;
import org.pecia.editing.store.LeaseSession;
import org.pecia.editing.store.Notification;
import org.pecia.editing.store.Workspace;
import org.pecia.editing.text.TextFile;
import org.pecia.locking.SqlCall;

/** How a client hears of a change, and what it then reads. */
@ExtendWith(TestServer.class)
class NotificationsTest {
    private final TestDatabase database;
    private final TestDocument guide;
    private final BlockingQueue<Notification> notifications = new LinkedBlockingQueue<>();

    NotificationsTest(TestDatabase database) {
        this.database = database;
        this.guide = database.document("guide", "# A\n\nOne.\n\n# B\n\nTwo.\n");
    }

    @Test
    void theFeedCarriesIdsAndAsksForAFreshLookAfterAReconnect() throws SQLException {
        listen();

        guide.save("writer", "B", "# B\n\nSecret.\n");
        database.configure("idle", "7m");
        await().until(() -> notifications.remove(Notification.ANYTHING));
        assertThat(notifications)
                .contains(Notification.of(guide.id()))
                .isSubsetOf(Notification.of(guide.id()), Notification.ANYTHING);

        notifications.clear();
        database.disconnect("guest");
        await().until(() -> notifications.contains(Notification.ANYTHING));
    }

    @Test
    void aFeedThatFollowsOneDocumentHearsOfItAndOfTheWorkspaceOnly() throws SQLException {
        TestDocument other = database.document("other", "# C\n\nThree.\n");
        Workspace.Subscription feed = listen();
        feed.follow(other.id());
        await().until(() -> notifications.remove(Notification.of(other.id())));
        feed.follow(guide.id());
        await().until(() -> notifications.remove(Notification.of(guide.id())));

        other.save("writer", "C", "# C\n\nFour.\n");
        guide.save("writer", "B", "# B\n\nFive.\n");
        database.configure("idle", "7m");
        await().until(() -> notifications.remove(Notification.ANYTHING));

        assertThat(notifications)
                .extracting(
                        Notification::document,
                        Notification::reworded,
                        notification -> notification.lease() instanceof LeaseNews.Taken taken ? taken.section() : null)
                .containsOnly(
                        tuple(guide.id(), null, guide.section("B")),
                        tuple(guide.id(), guide.section("B"), null),
                        tuple(guide.id(), null, null));

        database.disconnect("guest");
        await().until(() -> notifications.remove(Notification.ANYTHING));
        notifications.clear();
        guide.hold("writer", "A");
        await().until(() -> notifications.contains(Notification.of(guide.id())));
    }

    @Test
    void aRestrictedDocumentSaysNothingOnItsOwnChannel() throws SQLException {
        database.query("chief", "SELECT pecia.restrict_document(?, '{writer}')", guide.id());
        follow();

        guide.save("writer", "B", "# B\n\nSecret.\n");
        database.configure("idle", "7m");
        await().until(() -> notifications.remove(Notification.ANYTHING));

        assertThat(notifications).isEmpty();
    }

    @Test
    void newsOfALeaseIsEnoughForItsBadge() {
        LeaseSession writer = database.session("writer");
        writer.view(guide.id(), null);
        follow();
        DocumentStore store = database.as("reviewer").store();
        Presence before = store.presence(guide.id());

        writer.acquire(List.of(guide.section("B")), false, false);

        Presence held = store.presence(guide.id());
        assertThat(nextNotification().lease().applyTo(before)).contains(held);

        writer.release(false);
        assertThat(nextNotification().lease().applyTo(held))
                .contains(store.presence(guide.id()))
                .contains(before);
    }

    @Test
    void aReleaseThatHandsOverHasToBeRead() {
        LeaseSession writer = database.session("writer");
        writer.acquire(List.of(guide.section("B")), false, false);
        database.session("reviewer").joinQueue(List.of(guide.section("B")), false, null, null);
        follow();

        writer.release(false);

        assertThat(nextNotification()).isEqualTo(Notification.of(guide.id()));
    }

    @Test
    void aViewerCannotTakeAwayAnothersBadge() throws SQLException {
        LeaseSession writer = database.session("writer");
        writer.view(guide.id(), null);
        long token = ((Acquisition.Granted) writer.acquire(List.of(guide.section("B")), false, false)).token();
        Connection forger = database.connect("reviewer");
        Sql.of("SELECT pecia.open_session('x'), pecia.view_document(?)", guide.id())
                .run()
                .on(forger);
        follow();

        Sql.of(
                        "SELECT pg_notify('pecia leases ' || ?, ?::text), pg_notify('pecia ' || ?, ?::text)",
                        guide.id(),
                        token,
                        guide.id(),
                        guide.id())
                .run()
                .on(forger);

        assertThat(nextNotification()
                        .lease()
                        .applyTo(database.as("guest").store().presence(guide.id())))
                .isEmpty();
    }

    @Test
    void aWindowIsToldTheTakeOverTime() {
        DocumentStore store = database.as("writer").store();
        assertThat(store.presence(guide.id()).rules().takeOverMillis()).isEqualTo(300_000);
        database.configure("take-over", "admin");
        assertThat(store.presence(guide.id()).rules().takeOverMillis()).isZero();
    }

    @Test
    void forgedNewsOfALeaseNamesNobodyAndGarbledNewsAsksForAFreshLook() throws SQLException {
        database.session("writer").view(guide.id(), null);
        follow();
        String forge = "SELECT pg_notify('pecia leases ' || ?, ?), pg_notify('pecia ' || ?, ?::text)";

        database.query(
                "stranger", forge, guide.id(), guide.section("B") + " 7 2030-01-01T00:00:00Z", guide.id(), guide.id());
        assertThat(nextNotification()
                        .lease()
                        .applyTo(database.as("reviewer").store().presence(guide.id())))
                .isEmpty();

        database.query("stranger", forge, guide.id(), guide.section("B") + " 7 soon", guide.id(), guide.id());
        assertThat(List.of(nextNotification(), nextNotification()))
                .containsExactly(Notification.ANYTHING, Notification.of(guide.id()));
    }

    @Test
    void aHeartbeatBringsTheSectionsThatChangedSinceTheOneBefore() {
        database.configure("heartbeat", "200ms");
        List<HeartbeatReport.Full> seen = new CopyOnWriteArrayList<>();
        database.closeLater(database.as("guest").openSession(null, new LeaseSession.Listener() {
                    @Override
                    public void heartbeat(HeartbeatReport report) {
                        seen.add((HeartbeatReport.Full) report);
                    }
                }))
                .view(guide.id(), null);
        await().until(() -> seen.stream().anyMatch(report -> guide.id().equals(report.document())));
        Outline before = guide.outline();

        guide.save("writer", "B", "# B\n\nFive.\n");

        await().until(() -> seen.stream().anyMatch(report -> report.since() == before.revision() + 1));
        List<SectionInfo> changes =
                seen.stream().flatMap(report -> report.changes().stream()).toList();
        assertThat(changes).extracting(SectionInfo::title).containsExactly("B");
        assertThat(before.with(changes).entries()).isEqualTo(guide.outline().entries());
    }

    @Test
    void savesFarApartMakeAReaderReadThoseSectionsOnly() {
        TestDocument parts = database.document(
                "parts",
                IntStream.range(0, 30).mapToObj(i -> "# P" + i + "\n\nOld.\n\n").collect(Collectors.joining()));
        DocumentStore store = database.as("guest").store();
        DocumentText before = ChangedSections.update(DocumentText.EMPTY, parts.outline(), store);
        for (int i = 0; i < 30; i += 4) {
            parts.save("writer", "P" + i, "# P" + i + "\n\nNew.\n\n");
        }

        DocumentText after = ChangedSections.update(before, parts.outline(), store);

        assertThat(after.sections().stream().map(SectionText::text).collect(Collectors.joining()))
                .isEqualTo(parts.text());
        for (int i = 0; i < 30; i++) {
            if (i % 4 != 0) {
                assertThat(after.sections().get(i)).isSameAs(before.sections().get(i));
            }
        }
    }

    @Test
    void presenceLookAndHeartbeatAnswerAsTheyDidAtSchema19() throws SQLException {
        TestDatabase old = database.asReleased(19);
        UUID id = new Library(old.as("chief").store(), new MarkdownParser()).add("old", TextFile.of("# A\n# B\n# C\n"));
        List<UUID> sections = old.as("chief").store().outline(id).ids();
        Connection writer = old.connect("writer");
        Connection chief = old.connect("chief");
        Sql.of(
                        "SELECT pecia.open_session('one'), pecia.view_document(?), pecia.acquire_lease(?)",
                        id,
                        sections.subList(0, 2))
                .run()
                .on(writer);
        Sql.of(
                        "SELECT pecia.open_session('two'), pecia.view_document(?, ?), pecia.acquire_lease(?, false, true), pecia.reserve(?, 'two', '1 day'), pecia.join_queue(?, false, null, 'Please'), set_config('idle_session_timeout', '0', false)",
                        id,
                        sections.get(1),
                        sections.subList(0, 1),
                        sections.get(2),
                        sections.subList(1, 2))
                .run()
                .on(chief);
        Sql.of("SET idle_session_timeout = 0").run().on(writer);
        SqlCall<String> answers = Sql.of(
                        "SELECT concat(pecia.heartbeat(), pecia.presence(?), pecia.look(?, 0, '{}'), pecia.look(gen_random_uuid()))",
                        id,
                        id)
                .one(row -> row.getString(1));
        List<String> before = List.of(answers.on(writer), answers.on(chief));

        Schema.install(old.endpoint("owner"));

        assertThat(before.get(0))
                .contains("\"takeable\": false", "\"takeable\": true", "Please", "\"watching\": \"", "\"token\": 0");
        assertThat(List.of(answers.on(writer), answers.on(chief))).isEqualTo(before);
    }

    private void follow() {
        listen().follow(guide.id());
        await().until(() -> notifications.remove(Notification.of(guide.id())));
    }

    private Notification nextNotification() {
        return await().until(notifications::poll, Objects::nonNull);
    }

    private Workspace.Subscription listen() {
        Workspace.Subscription feed = database.closeLater(database.as("guest").listen(notifications::add));
        await().until(() -> notifications.remove(Notification.ANYTHING));
        return feed;
    }
}
