package org.pecia.persistence;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.pecia.editing.lease.Acquisition;
import org.pecia.editing.store.LeaseSession;

/** What a member can and cannot do with plain JDBC. */
@ExtendWith(TestServer.class)
class TrustTest {
    private final TestDatabase database;
    private final TestDocument guide;

    TrustTest(TestDatabase database) {
        this.database = database;
        this.guide = database.document("guide", "# A\na\n# B\nb\n# C\nc\n");
    }

    @Test
    void noMemberHasAnyRightOnATable() throws SQLException {
        List<String> tables = database.query("owner", "SELECT tablename FROM pg_tables WHERE schemaname = 'pecia'");

        assertThat(tables).contains("section_text", "lease", "member");
        for (String table : tables) {
            assertThat(database.query(
                            "chief",
                            "SELECT has_table_privilege(?, 'SELECT, INSERT, UPDATE, DELETE, TRUNCATE')",
                            "pecia." + table))
                    .as(table)
                    .containsExactly("f");
        }
    }

    @Test
    void exactlyTheDocumentedFunctionsCanBeCalledAndEachHasAFixedSearchPath() throws SQLException, IOException {
        List<String> documented = Pattern.compile("(?m)^\\| `(\\w+)\\(")
                .matcher(Files.readString(Path.of("../docs/sql.md")))
                .results()
                .map(row -> row.group(1))
                .toList();
        String callable =
                "SELECT proname FROM pg_proc WHERE pronamespace = 'pecia'::regnamespace AND has_function_privilege(oid, 'EXECUTE')";

        assertThat(database.query("writer", callable)).containsExactlyInAnyOrderElementsOf(documented);
        assertThat(database.query(
                        "writer",
                        callable + " AND prosecdef AND proconfig = ARRAY['search_path=pg_catalog, pecia, pg_temp']"))
                .hasSameSizeAs(documented);
    }

    @Test
    void aStrangerReadsNothingAndAReaderWritesNothing() {
        String document = "'" + guide.id() + "'";
        String section = "'" + guide.section("A") + "'";
        for (String call : List.of(
                "documents()",
                "outline(" + document + ")",
                "read_document(" + document + ")",
                "presence(" + document + ")",
                "read_section(" + section + ")",
                "read_passage(ARRAY[" + section + "::uuid])",
                "read_save(" + section + ")",
                "open_session('x')")) {
            assertThatThrownBy(() -> database.query("stranger", "SELECT * FROM pecia." + call))
                    .as(call)
                    .hasMessageContaining("not a member");
        }
        assertThatThrownBy(() -> guide.save("guest", "A", "# A\n")).hasMessageContaining("role editor");
        assertThatThrownBy(() -> database.query("guest", "SELECT pecia.create_document('x', '[]')"))
                .hasMessageContaining("role editor");
        assertThatThrownBy(() -> database.query("writer", "SELECT pecia.set_role('writer', 'admin')"))
                .hasMessageContaining("role admin");
    }

    @Test
    void anotherLoginsTokenAndSessionAreOfNoUse() throws SQLException {
        LeaseSession writer = database.session("writer");
        long token = ((Acquisition.Granted) writer.acquire(List.of(guide.section("A")), false, false)).token();

        assertThat(save("reviewer", token, List.of("A"), "# Mine\n")).isEqualTo("lease_lost");
        assertThatThrownBy(() -> database.query(
                        "reviewer",
                        "SELECT set_config('pecia.session', ?, false), pecia.release_lease()",
                        writer.id().toString()))
                .hasMessageContaining("not a lease session");
        assertThat(guide.holder("A")).isEqualTo("writer");
    }

    @Test
    void aSaveCannotReachPastItsLease() throws SQLException {
        String before = guide.text();
        long token = ((Acquisition.Granted)
                        database.session("writer").acquire(List.of(guide.section("B")), false, false))
                .token();

        assertThat(save("writer", token, List.of("A"), "# Mine\n")).isEqualTo("lease_lost");
        assertThat(save("writer", token, List.of("A", "B"), "# A\nreplaced\n")).isEqualTo("lease_lost");
        assertThat(save("writer", token, List.of("B", "C"), "# B\n")).isEqualTo("lease_lost");
        assertThat(guide.text()).isEqualTo(before);
    }

    @Test
    void theDatabaseItselfRefusesAStaleBaseAndOneThatSkipsASection() throws SQLException {
        guide.save("reviewer", "A", "# A\ntheirs\n");
        long token = ((Acquisition.Granted) database.session("writer")
                        .acquire(List.of(guide.section("A"), guide.section("C")), false, false))
                .token();

        assertThat(save("writer", token, List.of("A"), "# A\nmine\n")).isEqualTo("stale");
        assertThat(save("writer", token, List.of("A", "C"), "# A\nmine\n")).isEqualTo("stale");
        assertThat(save("writer", token, List.of("C"), "# C\nmine\n")).isEqualTo("saved");
        assertThat(guide.text()).isEqualTo("# A\ntheirs\n# B\nb\n# C\nmine\n");
        assertThat(guide.read("C").first().author()).isEqualTo("writer");
    }

    /** Replaces the sections, as of revision 1, with one that keeps the first's id. */
    private String save(String login, long token, List<String> sections, String text) throws SQLException {
        return database.query(
                        login,
                        """
                SELECT pecia.save(gen_random_uuid(), ?,
                    (SELECT jsonb_agg(jsonb_build_object('id', id, 'revision', 1)) FROM unnest(?) id),
                    jsonb_build_array(jsonb_build_object('id', ?, 'level', 1, 'title', left(substr(t, 3), 1), 'text', t))) ->> 'outcome'
                FROM (SELECT ?::text) given (t)""",
                        token,
                        sections.stream().map(guide::section).toList(),
                        guide.section(sections.get(0)),
                        text)
                .get(0);
    }
}
