package org.pecia.persistence;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.pecia.persistence.LastRelease.HANDBOOK;
import static org.pecia.persistence.LastRelease.WELCOME;

import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.sql.SQLException;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.pecia.editing.account.Member;
import org.pecia.editing.document.DocumentInfo;
import org.pecia.editing.library.Library;
import org.pecia.editing.review.CommentThread;
import org.pecia.editing.review.Suggestion;
import org.pecia.editing.store.SaveOutcome;
import org.pecia.editing.store.Workspace;
import org.pecia.editing.text.LineEnd;

/** The last release's database and its backup open whole. */
@ExtendWith(TestServer.class)
class ReleasedDataTest {
    private static final String ROOMS = "# Rooms\n\n![Plan](images/plan.png)\n\n";

    @Test
    void itsDatabaseIsUpgradedWithEverythingInIt(TestDatabase database) throws Exception {
        assertWhole(LastRelease.upgradedDatabase(database));
    }

    @Test
    void itsBackupIsRestoredWithEverythingInIt(TestDatabase database) throws Exception {
        database.as("chief").accounts().restore(LastRelease.BACKUP);

        assertWhole(database);
    }

    private static void assertWhole(TestDatabase database) throws NoSuchAlgorithmException, SQLException {
        Workspace writer = database.as("writer").check();
        assertText(writer);
        assertHistory(writer);
        assertReview(database.as("guest"));
        assertTeam(database);
        byte[] image = writer.images()
                .read(HANDBOOK, "images/plan.png", null)
                .orElseThrow()
                .bytes();
        assertThat(HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(image)))
                .isEqualTo("6c54d5b23a761aa92da26a45323650a806dee032e1670974e7d48bb0d3c2832a");
        assertThat(writer.search().hits("zurich", 5)).extracting("title").containsExactly("Travel");

        TestDocument handbook = new TestDocument(database, HANDBOOK);
        assertThat(handbook.save("writer", "Rooms", "# Rooms\n")).isInstanceOf(SaveOutcome.Saved.class);
        assertThat(handbook.revision()).isEqualTo(6);
    }

    private static void assertText(Workspace writer) {
        assertThat(writer.store().text(HANDBOOK, null))
                .isEqualTo("# Welcome\n\nWe meet on Tuesday.\n\n# Travel\n\nTake the night train to Zürich. 東京 😀\n\n"
                        + ROOMS);
        DocumentInfo salaries = Library.find(writer.store().documents(), "Salaries");
        assertThat(writer.store().text(salaries.id(), null)).isEqualTo("# Bands\n\nThree of them.\n");
        assertThat(salaries.format().byteOrderMark()).isTrue();
        assertThat(salaries.format().lineEnd()).isEqualTo(LineEnd.CRLF);
    }

    private static void assertHistory(Workspace writer) {
        assertThat(writer.history().revisions(HANDBOOK, null))
                .extracting("author", "summary", "suggestedBy", "title")
                .containsExactly(
                        tuple("writer", "Deleted", null, "Fax"),
                        tuple("writer", null, "guest", "Travel"),
                        tuple("writer", "Moved", null, "Travel"),
                        tuple("reviewer", "Move the meeting", null, "Welcome"),
                        tuple("writer", null, null, null));
        assertThat(writer.store().text(HANDBOOK, 1L))
                .isEqualTo("# Welcome\n\nWe meet on Monday.\n\n" + ROOMS
                        + "# Travel\n\nTake the train to Zürich. 東京 😀\n\n# Fax\n\nNobody has one.\n");
        assertThat(writer.structure().deleted(HANDBOOK)).extracting("name").containsExactly("Fax");
        assertThat(writer.structure().deleted(null)).extracting("name").containsExactly("Scrap");
    }

    private static void assertReview(Workspace guest) {
        List<CommentThread> threads = guest.reviews().review(HANDBOOK).threads();
        assertThat(threads)
                .extracting(CommentThread::quote, CommentThread::start, CommentThread::end, CommentThread::resolvedBy)
                .containsExactly(tuple("Tuesday", 22, 29, null), tuple("", 0, 0, "writer"));
        assertThat(threads.get(0).section()).isEqualTo(WELCOME);
        assertThat(threads)
                .flatExtracting(CommentThread::comments)
                .extracting(CommentThread.Comment::author, CommentThread.Comment::text)
                .containsExactly(
                        tuple("guest", "Why not Monday?"),
                        tuple("reviewer", "The room is taken."),
                        tuple("reviewer", "Is the plan current?"));
        assertThat(guest.reviews().review(HANDBOOK).suggestions())
                .extracting(Suggestion::author, Suggestion::state, Suggestion::message, Suggestion::text)
                .containsExactly(
                        tuple(
                                "guest",
                                Suggestion.State.ACCEPTED,
                                "",
                                "# Travel\n\nTake the night train to Zürich. 東京 😀\n\n"),
                        tuple("reviewer", Suggestion.State.OPEN, "They fill up.", ROOMS + "Book them early.\n\n"));
    }

    private static void assertTeam(TestDatabase database) throws SQLException {
        Workspace chief = database.as("chief");
        assertThat(chief.accounts().members())
                .extracting(Member::name, Member::role)
                .containsExactly(
                        tuple("chief", Member.Role.ADMIN),
                        tuple("guest", Member.Role.READER),
                        tuple("reviewer", Member.Role.EDITOR),
                        tuple("The Writer", Member.Role.EDITOR));
        assertThat(chief.accounts().restrictions())
                .isEqualTo(Map.of(
                        Library.find(chief.store().documents(), "Salaries").id(), List.of("writer")));
        assertThat(database.as("reviewer").store().documents())
                .extracting(DocumentInfo::name)
                .containsExactly("Handbook");
        assertThat(chief.leases().settings()).containsEntry("idle", "1h");
        assertThat(chief.words().words()).containsExactly("Pecia");
        // Read from the table, as past leases are shown for a limited time only.
        assertThat(database.query("owner", "SELECT how FROM pecia.lease_log ORDER BY token"))
                .containsExactly("released", "released", "disconnected", "released");
    }
}
