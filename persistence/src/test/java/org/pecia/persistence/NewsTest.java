package org.pecia.persistence;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.pecia.editing.Workspace;
import org.pecia.editing.document.DocumentStore;
import org.pecia.editing.document.DocumentText;
import org.pecia.editing.document.Library;
import org.pecia.editing.document.SectionText;
import org.pecia.editing.markdown.MarkdownParser;
import org.pecia.editing.text.TextFile;
import org.pecia.locking.SqlCall;

/** How a client hears of a change, and what it then reads. */
@ExtendWith(TestServer.class)
class NewsTest {
    private final TestDatabase database;
    private final TestDocument guide;
    private final BlockingQueue<Workspace.Hint> hints = new LinkedBlockingQueue<>();

    NewsTest(TestDatabase database) {
        this.database = database;
        this.guide = database.document("guide", "# A\n\nOne.\n\n# B\n\nTwo.\n");
    }

    @Test
    void theFeedCarriesIdsAndAsksForAFreshLookAfterAReconnect() throws SQLException {
        listen();

        guide.save("writer", "B", "# B\n\nSecret.\n");
        database.configure("idle", "7m");
        await().until(() -> hints.remove(Workspace.Hint.ANYTHING));
        assertThat(hints)
                .contains(Workspace.Hint.of(guide.id()))
                .isSubsetOf(Workspace.Hint.of(guide.id()), Workspace.Hint.ANYTHING);

        hints.clear();
        database.disconnect("guest");
        await().until(() -> hints.contains(Workspace.Hint.ANYTHING));
    }

    @Test
    void aFeedThatFollowsOneDocumentHearsOfItAndOfTheWorkspaceOnly() throws SQLException {
        TestDocument other = database.document("other", "# C\n\nThree.\n");
        Workspace.Subscription feed = listen();
        feed.follow(other.id());
        await().until(() -> hints.remove(Workspace.Hint.of(other.id())));
        feed.follow(guide.id());
        await().until(() -> hints.remove(Workspace.Hint.of(guide.id())));

        other.save("writer", "C", "# C\n\nFour.\n");
        guide.save("writer", "B", "# B\n\nFive.\n");
        database.configure("idle", "7m");
        await().until(() -> hints.remove(Workspace.Hint.ANYTHING));

        assertThat(hints)
                .containsOnly(Workspace.Hint.of(guide.id()), new Workspace.Hint(guide.id(), false, guide.section("B")));

        database.disconnect("guest");
        await().until(() -> hints.remove(Workspace.Hint.ANYTHING));
        hints.clear();
        guide.hold("writer", "A");
        await().until(() -> hints.contains(Workspace.Hint.of(guide.id())));
    }

    @Test
    void aRestrictedDocumentSaysNothingOnItsOwnChannel() throws SQLException {
        database.query("chief", "SELECT pecia.restrict_document(?, '{writer}')", guide.id());
        listen().follow(guide.id());
        await().until(() -> hints.remove(Workspace.Hint.of(guide.id())));

        guide.save("writer", "B", "# B\n\nSecret.\n");
        database.configure("idle", "7m");
        await().until(() -> hints.remove(Workspace.Hint.ANYTHING));

        assertThat(hints).isEmpty();
    }

    @Test
    void savesFarApartMakeAReaderReadThoseSectionsOnly() {
        TestDocument parts = database.document(
                "parts",
                IntStream.range(0, 30).mapToObj(i -> "# P" + i + "\n\nOld.\n\n").collect(Collectors.joining()));
        DocumentStore store = database.as("guest").store();
        DocumentText before = DocumentText.EMPTY.updated(parts.outline(), store);
        for (int i = 0; i < 30; i += 4) {
            parts.save("writer", "P" + i, "# P" + i + "\n\nNew.\n\n");
        }

        DocumentText after = before.updated(parts.outline(), store);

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

    private Workspace.Subscription listen() {
        Workspace.Subscription feed = database.closeLater(database.as("guest").listen(hints::add));
        await().until(() -> hints.remove(Workspace.Hint.ANYTHING));
        return feed;
    }
}
