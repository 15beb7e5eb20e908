package org.pecia.persistence;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.UUID;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.pecia.editing.Progress;
import org.pecia.editing.account.Member;
import org.pecia.editing.review.CommentThread;
import org.pecia.editing.review.InboxItem;
import org.pecia.editing.review.ReviewStore;
import org.pecia.editing.review.Suggestion;
import org.pecia.editing.store.Workspace;
import org.pecia.editing.text.Splice;

/** Reviews and folders across backups and releases. */
@ExtendWith(TestServer.class)
class ReviewBackupTest {
    private static final String AS_RELEASED = "SELECT pecia.backup_rows('document')";

    private final TestDatabase database;
    private final TestDocument guide;
    private final Workspace chief;
    private final Path file;

    ReviewBackupTest(TestDatabase database, @TempDir Path folder) {
        this.database = database;
        guide = database.document("book/guide", "# A\n\nThe cat sat.\n");
        chief = database.as("chief");
        file = folder.resolve("all.pecia");
        database.as("guest").reviews().startThread(guide.read("A").first(), null, "", "Why, @writer?");
    }

    /** By table, something that fills it and that the last release does not know. */
    private Map<String, Runnable> additions() {
        ReviewStore reviews = database.as("guest").reviews();
        return new TreeMap<>(Map.<String, Runnable>of(
                "tree", () -> chief.folders().addTree("book"),
                "tree_file", () -> chief.folders().put("book/mkdocs.yml", new byte[] {'#'}, null),
                "document_extension", () -> chief.folders().setExtension(guide.id(), ".mdx"),
                "reviewer", () -> chief.accounts().setRole("guest", Member.Role.REVIEWER),
                "comment_edit",
                        () -> reviews.edit(
                                reviews.review(guide.id())
                                        .threads()
                                        .get(0)
                                        .comments()
                                        .get(0)
                                        .id(),
                                "How, @writer?"),
                "suggestion_change",
                        () -> reviews.suggest(
                                UUID.randomUUID(), guide.read("A").first(), new Splice(9, 12, "dog"), List.of()),
                "version_name", () -> chief.history().name(guide.id(), "Sent to legal", null)));
    }

    @Test
    void aBackupRestoresAllThatIsNewAndWorkGoesOn() throws SQLException {
        additions().values().forEach(Runnable::run);
        database.as("writer").reviews().markRead(null);
        chief.accounts().backUp(file, Progress.NONE);
        TestDatabase other = database.bare();
        Schema.install(other.endpoint("owner"));
        other.as("owner").accounts().restore(file);

        for (String table : Stream.concat(additions().keySet().stream(), Stream.of("inbox_item"))
                .toList()) {
            String rows = "SELECT (to_jsonb(t) - 'made')::text FROM pecia." + table + " t ORDER BY 1";
            assertThat(other.query("owner", rows)).as(table).isNotEmpty().isEqualTo(database.query("owner", rows));
        }
        assertThat(other.as("guest").reviews().review(guide.id()))
                .isEqualTo(database.as("guest").reviews().review(guide.id()));
        other.as("guest").reviews().startThread(guide.read("A").first(), null, "", "Again, @writer");
        other.as("writer").folders().put("book/more/mkdocs.yml", new byte[] {'#'}, null);
        assertThat(other.as("writer").reviews().inbox())
                .extracting(InboxItem::read)
                .containsExactly(false, true);
    }

    @Test
    void anOlderPeciasBackupIsRefusedOnlyWhileItWouldLoseSomething() throws SQLException {
        database.as("guest").reviews().suggest(UUID.randomUUID(), guide.read("A"), "# A\n", "");
        for (Map.Entry<String, Runnable> addition : additions().entrySet()) {
            assertThat(database.query("chief", AS_RELEASED))
                    .as("before " + addition.getKey())
                    .hasSize(1);
            addition.getValue().run();
            assertThatThrownBy(() -> database.query("chief", AS_RELEASED), addition.getKey())
                    .hasMessageContaining("would leave data out");
            database.query("owner", "DELETE FROM pecia." + addition.getKey() + " RETURNING 1");
        }
    }

    @Test
    void anOlderPeciaRefusesToRestoreABackupWithAnInbox() {
        chief.accounts().backUp(file, Progress.NONE);

        assertThatThrownBy(() -> BackupFile.read(file, 24, (table, json) -> {})).hasMessageContaining("newer Pecia");
    }

    @Test
    void theLastReleasesCommentsAndSuggestionsTakePartInAReview() throws Exception {
        TestDatabase upgraded = LastRelease.upgradedDatabase(database);
        ReviewStore guest = upgraded.as("guest").reviews();
        ReviewStore writer = upgraded.as("writer").reviews();
        CommentThread thread = guest.review(LastRelease.HANDBOOK).threads().get(0);
        Suggestion copy = writer.review(LastRelease.HANDBOOK).suggestions().get(0);
        assertThat(guest.inbox()).isEmpty();

        guest.edit(thread.comments().get(0).id(), "Why not Friday?");
        writer.reply(thread.id(), "Fine.");

        assertThat(guest.review(LastRelease.HANDBOOK).threads().get(0).comments())
                .extracting(CommentThread.Comment::text)
                .containsExactly("Why not Friday?", "The room is taken.", "Fine.");
        assertThat(guest.inbox()).extracting(InboxItem::kind).containsExactly(InboxItem.Kind.REPLY);
        assertThat(copy.splices())
                .extracting(change -> change.inserted().strip())
                .containsExactly("Book them early.");
        writer.dismiss(List.of(copy.id()));
        assertThat(upgraded.as("reviewer")
                        .reviews()
                        .review(LastRelease.HANDBOOK)
                        .suggestions())
                .extracting(Suggestion::state)
                .containsExactly(Suggestion.State.DECLINED);
    }
}
