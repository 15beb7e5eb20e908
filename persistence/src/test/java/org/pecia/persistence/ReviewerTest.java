package org.pecia.persistence;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.pecia.editing.account.Member;
import org.pecia.editing.document.SectionText;
import org.pecia.editing.lease.Acquisition;
import org.pecia.editing.review.CommentThread;
import org.pecia.editing.review.ReviewStore;
import org.pecia.editing.review.Suggestion;
import org.pecia.editing.text.Splice;

/** What a reviewer can and cannot do, on a connection of their own. */
@ExtendWith(TestServer.class)
class ReviewerTest {
    private final TestDatabase database;
    private final TestDocument guide;
    private final SectionText section;

    ReviewerTest(TestDatabase database) {
        this.database = database;
        guide = database.document("book/guide", "# A\n\nThe cat sat.\n\n# B\nb\n");
        section = guide.read("A").first();
    }

    private Connection asReviewer() throws SQLException {
        database.as("chief").accounts().setRole("reviewer", Member.Role.REVIEWER);
        return database.connect("reviewer");
    }

    private String call(Connection connection, String sql) throws SQLException {
        String filled =
                sql.replace("DOC", "'" + guide.id() + "'::uuid").replace("SECTION", "'" + section.id() + "'::uuid");
        return Sql.of("SELECT pecia." + filled)
                .list(row -> row.getString(1))
                .on(connection)
                .toString();
    }

    private List<String> stored() throws SQLException {
        List<String> rows = new ArrayList<>();
        Connection owner = database.connect("owner");
        for (String table : database.query("owner", "SELECT unnest(pecia.backup_tables())")) {
            rows.addAll(Sql.of("SELECT t::text FROM pecia." + table + " t ORDER BY 1")
                    .list(row -> row.getString(1))
                    .on(owner));
        }
        return rows;
    }

    private ReviewStore.Review review() {
        return database.as("chief").reviews().review(guide.id());
    }

    @Test
    void aReviewerCommentsAndSuggestsInAHeldSection() throws SQLException {
        Connection own = asReviewer();
        guide.hold("writer", "A");

        call(own, "start_thread(SECTION, 1, 'Which?', 9, 12, 'cat')");
        call(own, "suggest_change(gen_random_uuid(), SECTION, 1, E'# A\\n\\nThe dog sat.\\n\\n', 9, 12, 'dog')");

        assertThat(call(own, "whoami()")).contains("(reviewer,reviewer,");
        assertThat(review().threads()).extracting(CommentThread::quote).containsExactly("cat");
        assertThat(review().suggestions()).extracting(Suggestion::change).containsExactly(new Splice(9, 12, "dog"));
        assertThat(guide.text("A")).isEqualTo(section.text());
    }

    @Test
    void everyFunctionThatWritesIsRefusedEvenWithALeaseFromTheirTimeAsAnEditor() throws SQLException {
        UUID theirs = UUID.randomUUID();
        UUID others = UUID.randomUUID();
        database.as("reviewer").reviews().suggest(theirs, section, new Splice(9, 12, "dog"), List.of());
        database.as("guest").reviews().suggest(others, section, new Splice(13, 16, "ran"), List.of());
        database.as("chief").history().name(guide.id(), "First", null);
        long token = ((Acquisition.Granted) database.session("reviewer").acquire(List.of(section.id()), false, false))
                .token();
        Connection own = asReviewer();
        call(own, "open_session('desk')");
        List<String> before = stored();
        String parts =
                "'[{\"id\": \"" + section.id() + "\", \"level\": 1, \"title\": \"A\", \"text\": \"# A\\nmine\\n\"}]'";
        String save = "save(gen_random_uuid(), " + token
                + ", jsonb_build_array(jsonb_build_object('id', SECTION, 'revision', 1)), " + parts;

        for (String sql : List.of(
                "acquire_lease(ARRAY[SECTION])",
                "acquire_lease(ARRAY[SECTION], false, true)",
                "join_queue(ARRAY[SECTION])",
                "reserve(SECTION, 'desk', '1h')",
                save + ")",
                save + ", NULL, NULL, ARRAY['" + theirs + "'::uuid])",
                "accept_suggestions(ARRAY['" + theirs + "'::uuid], ARRAY[SECTION])",
                "dismiss_suggestion('" + others + "')",
                "dismiss_suggestions(ARRAY['" + theirs + "', '" + others + "']::uuid[])",
                "arrange(DOC, 1, ARRAY[SECTION], '[]', NULL)",
                "create_document('new', " + parts + ")",
                "delete_document(DOC)",
                "rename_document(DOC, 'other')",
                "rename_folder('book', 'other')",
                "set_extension(DOC, '.mdx')",
                "add_tree('book')",
                "put_image(DOC, 'a.png', '\\x00')",
                "put_tree_file('book/mkdocs.yml', '\\x00')",
                "report_conflicts(DOC, '{}')",
                "settle_conflict(DOC, gen_random_uuid())",
                "name_version(DOC, 'Mine')",
                "unname_version(DOC, 'First')",
                "restrict_document(DOC, '{reviewer}')",
                "set_role('reviewer', 'editor')",
                "add_member('stranger', 'editor')",
                "configure('{\"locking\": \"off\"}')",
                "begin_restore()",
                "restore_rows('section_text', '[]')")) {
            assertThatThrownBy(() -> call(own, sql), sql)
                    .as(sql)
                    .isInstanceOfSatisfying(
                            SQLException.class,
                            e -> assertThat(e.getSQLState()).as(sql + e).isEqualTo("42501"));
        }

        assertThat(call(
                        own,
                        "save_words(gen_random_uuid(), " + token
                                + ", SECTION, 1, md5(E'# A\\n\\nThe cat sat.\\n\\n'), E'# A\\nmine\\n')"))
                .as("the short path, which declines without an error")
                .isEqualTo("[null]");
        assertThat(stored()).isEqualTo(before);
    }

    @Test
    void noTableOrViewCanBeWritten() throws SQLException {
        Connection own = asReviewer();
        List<String> tables = database.query("owner", "SELECT tablename FROM pg_tables WHERE schemaname = 'pecia'");
        assertThat(tables).contains("section_text", "reviewer", "suggestion_change", "version_name");
        for (String table : tables) {
            for (String sql :
                    List.of("DELETE FROM pecia.%s", "INSERT INTO pecia.%s DEFAULT VALUES", "TRUNCATE pecia.%s")) {
                assertThatThrownBy(() -> Sql.of(sql.formatted(table)).run().on(own))
                        .hasMessageContaining("permission denied");
            }
        }
        assertThat(database.query("reviewer", """
                SELECT relname FROM pg_class WHERE relnamespace = 'pecia'::regnamespace AND relkind IN ('r', 'v')
                    AND (has_any_column_privilege(oid, 'INSERT, UPDATE') OR has_table_privilege(oid, 'DELETE, TRIGGER'))""")).isEmpty();
    }

    @Test
    void onlyItsAuthorEditsACommentAndOnlyTheyOrAnAdminDeleteIt() throws SQLException {
        asReviewer();
        ReviewStore own = database.as("reviewer").reviews();
        own.reply(own.startThread(section, null, "", "First"), "Second");
        List<Long> ids = review().threads().get(0).comments().stream()
                .map(CommentThread.Comment::id)
                .toList();

        for (String other : List.of("guest", "writer", "chief")) {
            assertThatThrownBy(() -> database.as(other).reviews().edit(ids.get(0), "Mine"))
                    .hasMessageContaining("somebody else's");
        }
        assertThatThrownBy(() -> database.as("writer").reviews().delete(ids.get(0)))
                .hasMessageContaining("somebody else's");
        assertThatThrownBy(() -> own.edit(ids.get(0), " ")).hasMessageContaining("1 to 10,000");
        own.edit(ids.get(0), "Better");
        assertThat(review().threads().get(0).comments())
                .extracting(comment -> comment.text() + (comment.edited() != null))
                .containsExactly("Bettertrue", "Secondfalse");

        own.delete(ids.get(0));
        database.as("chief").reviews().delete(ids.get(1));
        assertThat(review().threads()).isEmpty();
        assertThatThrownBy(() -> own.edit(ids.get(0), "Again")).hasMessageContaining("has been deleted");
    }

    @Test
    void aSuggestionReplacesOnlyItsAuthorsOpenOnes() throws SQLException {
        asReviewer();
        ReviewStore own = database.as("reviewer").reviews();
        List<UUID> ids = Stream.generate(UUID::randomUUID).limit(4).toList();
        own.suggest(ids.get(0), section, new Splice(9, 12, "d"), List.of());
        database.as("guest").reviews().suggest(ids.get(1), section, new Splice(9, 12, "fox"), List.of());
        own.suggest(ids.get(2), section, new Splice(13, 16, "ran"), List.of());
        database.as("writer").reviews().dismiss(List.of(ids.get(2)));

        own.suggest(ids.get(3), section, new Splice(9, 12, "dog"), ids);
        own.suggest(ids.get(3), section, new Splice(9, 12, "dog"), ids);
        own.suggest(ids.get(1), section, new Splice(9, 12, "forged"), List.of());

        assertThat(review().suggestions())
                .extracting(suggestion ->
                        suggestion.author() + " " + suggestion.splices().get(0).inserted())
                .containsExactly("guest fox", "reviewer dog");
        assertThat(database.query("owner", "SELECT state FROM pecia.suggestion WHERE id = ?", ids.get(2)))
                .containsExactly("declined");
    }
}
