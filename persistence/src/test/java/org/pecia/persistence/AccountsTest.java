package org.pecia.persistence;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pecia.editing.account.AccountStore;
import org.pecia.editing.account.Member;
import org.pecia.editing.account.Verdict;
import org.pecia.editing.image.Picture;
import org.pecia.editing.image.Raster;
import org.pecia.editing.store.Notification;

/** What each role can do to members and to a restricted document, by plain JDBC. */
@ExtendWith(TestServer.class)
class AccountsTest {
    private static final String PASSWORD = "a long pässword";

    private final TestDatabase database;
    private final TestDocument secret;
    private final AccountStore chief;

    AccountsTest(TestDatabase database) {
        this.database = database;
        this.secret = database.document("Hidden name", "# Hidden title\nhidden words\n# Gone\nhidden too\n");
        this.chief = database.as("chief").accounts();
    }

    /** Logins belong to the whole server. */
    private String newLogin() {
        return "O'x \"" + database.name() + "\"; --";
    }

    @ParameterizedTest
    @ValueSource(strings = {"guest", "writer", "stranger"})
    void onlyAnAdminManagesAndNobodyPosesAsAnother(String login) {
        for (String call : List.of(
                "set_role(session_user, 'admin')",
                "add_member('stranger', 'admin')",
                "set_name(session_user, 'chief')",
                "remove_member('chief')",
                "set_password('chief', 'x')",
                "disconnect_former_members()",
                "restrict_document('" + secret.id() + "', '{}')",
                "backup_rows('section_text')",
                "begin_restore()",
                "restore_rows('member', '[]')",
                "finish_restore()",
                "configure('{}')")) {
            assertThatThrownBy(() -> database.query(login, "SELECT pecia." + call))
                    .as(call)
                    .hasMessageMatching("(?s).*(role admin|not a member).*");
        }
        for (String statement : List.of(
                "SET SESSION AUTHORIZATION chief",
                "SET ROLE owner",
                "ALTER ROLE chief PASSWORD 'x'",
                "CREATE FUNCTION pecia.f() RETURNS int RETURN 1")) {
            assertThatThrownBy(() -> database.query(login, statement))
                    .as(statement)
                    .hasMessageContaining("permission denied");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"guest", "writer", "chief"})
    void nobodyChangesHistoryOrTouchesAnothersLease(String login) throws SQLException {
        secret.hold("reviewer", "Gone");
        List<String> before = database.query(
                "owner", "SELECT concat(l, s) FROM pecia.lease l, pecia.session s WHERE s.id = l.session_id");
        for (String statement : List.of(
                "UPDATE pecia.revision SET author = 'x'",
                "DELETE FROM pecia.section_text",
                "TRUNCATE pecia.lease",
                "SELECT pecia.add_revision(NULL, 9, '', NULL, NULL)",
                "SELECT pecia.restore_rows('revision', '[{\"number\": 9}]')",
                "SELECT pecia.begin_restore()")) {
            assertThatThrownBy(() -> database.query(login, statement))
                    .as(statement)
                    .isInstanceOf(SQLException.class);
        }
        database.query(
                login,
                "SELECT pecia.open_session('x', ?::uuid), pecia.heartbeat(), pecia.keep_active(), pecia.release_lease(1), pecia.leave_queue()",
                database.query("owner", "SELECT session_id FROM pecia.lease").get(0));
        assertThat(database.query(
                        "owner", "SELECT concat(l, s) FROM pecia.lease l, pecia.session s WHERE s.id = l.session_id"))
                .isEqualTo(before)
                .hasSize(1);
    }

    @Test
    void anAdminCannotTakeALoginThatPeciaDidNotMakeOrGiveATakenName() {
        assertThatThrownBy(() -> chief.setPassword("writer", PASSWORD)).hasMessageContaining("not made by Pecia");
        assertThatThrownBy(() -> chief.add("stranger", Member.Role.EDITOR, PASSWORD, null))
                .hasMessageContaining("not made by Pecia");
        assertThatThrownBy(() -> chief.setName("writer", "Reviewer")).hasMessageContaining("Somebody else");
        assertThatThrownBy(() -> chief.remove("chief")).hasMessageContaining("yourself");
        assertThatThrownBy(() -> chief.add("short", Member.Role.EDITOR, "1234567", null))
                .hasMessageContaining("8 characters");
    }

    @Test
    void removingAPersonEndsTheirConnectionsAndLeasesAndKeepsTheirHistory() throws SQLException {
        chief.add(newLogin(), Member.Role.EDITOR, TestDatabase.PASSWORD, "New Writer");
        secret.save(newLogin(), "Gone", "# Gone\ntheirs\n");
        secret.hold(newLogin(), "Gone");
        database.as(newLogin()).leases().reserve(secret.section("Hidden title"), Duration.ofDays(1));
        Connection idle = database.connect(newLogin());
        assertThat(chief.remove(newLogin())).isZero();
        assertThat(idle.isValid(5)).isFalse();
        assertThat(database.as("chief").store().presence(secret.id()).holds()).isEmpty();
        assertThatThrownBy(() -> database.connect(newLogin())).isInstanceOf(SQLException.class);
        assertThat(secret.read("Gone").first().author()).isEqualTo(newLogin());
        assertThat(chief.members()).contains(new Member(newLogin(), "New Writer", null, false));
        chief.add(newLogin(), Member.Role.READER, PASSWORD, null);
        assertThat(HealthCheck.of(DatabaseUrl.parse(database.url(), newLogin(), PASSWORD)))
                .extracting(Verdict::detail)
                .contains("The role is reader.");
    }

    @Test
    void noFunctionTellsAnOutsiderAnythingOfARestrictedDocument() throws SQLException {
        UUID section = secret.section("Hidden title");
        Picture picture = Raster.png(1, 1, new int[1]);
        database.as("writer").images().put(secret.id(), picture.ownPath(), picture);
        database.as("writer").reviews().startThread(secret.read("Gone").first(), null, "", "hidden remark");
        TestDocument open = database.document("Open", "# Open\n");
        secret.hold("reviewer", "Gone");
        chief.restrict(secret.id(), List.of("writer"));
        assertThat(secret.holder("Gone")).isEmpty();
        secret.hold("writer", "Hidden title").share("hidden typing");

        // Every function, with the ids of the hidden document wherever one fits, and then with its section's.
        for (List<UUID> ids :
                List.of(List.of(secret.id(), section), List.of(section, secret.id()), List.of(open.id(), section))) {
            for (String call : database.query("owner", """
                    SELECT format('SELECT t::text FROM pecia.%s(%s) t', proname, (
                        SELECT string_agg(CASE WHEN type = 'uuid'::regtype THEN quote_literal(CASE WHEN n = 1 THEN ? ELSE ? END)
                                               WHEN type = 'uuid[]'::regtype THEN quote_literal(ARRAY[?])
                                               WHEN type = 'text'::regtype THEN quote_literal(CASE WHEN proname ~ 'image' THEN ? ELSE 'hidden' END)
                                               WHEN type IN ('bigint'::regtype, 'integer'::regtype) THEN '1' ELSE 'NULL' END || '::' || type::regtype, ', ')
                        FROM unnest(proargtypes) WITH ORDINALITY a (type, n)))
                    FROM pg_proc WHERE pronamespace = 'pecia'::regnamespace AND has_function_privilege('reviewer', oid, 'EXECUTE')
                      AND proname <> ALL ('{set_word, rename_document, create_document}')""", ids.get(0), ids.get(1), ids.get(0), picture.ownPath())) {
                String answer;
                try (Connection connection = database.endpoint("reviewer").connect()) {
                    Sql.of("SELECT pecia.open_session('x')").run().on(connection);
                    answer = Sql.of(call)
                            .list(row -> row.getString(1))
                            .on(connection)
                            .toString();
                } catch (SQLException e) {
                    answer = e.getMessage().lines().findFirst().orElseThrow();
                }
                assertThat(answer)
                        .as(call)
                        .doesNotContain(
                                "Hidden",
                                "hidden words",
                                "hidden remark",
                                "hidden typing",
                                "89504e47",
                                section.toString(),
                                secret.id().toString());
            }
        }
        assertThat(database.as("writer").search().hits("hidden", 9)).hasSize(2);
        assertThat(database.as("writer").images().read(open.id(), picture.ownPath(), null))
                .isPresent();
        assertThatThrownBy(() -> secret.save("reviewer", "Gone", "# Mine\n"))
                .hasMessageContaining("not in this workspace");
    }

    @Test
    void onlyThoseAdmittedHearOfARestrictedDocument() {
        TestDocument open = database.document("Open", "# Open\n");
        chief.restrict(secret.id(), List.of("writer"));
        Map<String, List<Notification>> heard =
                Map.of("writer", new CopyOnWriteArrayList<>(), "reviewer", new CopyOnWriteArrayList<>());
        heard.forEach(
                (login, notifications) -> database.closeLater(database.as(login).listen(notifications::add)));
        await().until(() -> heard.values().stream().noneMatch(List::isEmpty));
        secret.save("chief", "Gone", "# Gone\nnews\n");
        open.save("chief", "Open", "# Open\nnews\n");
        await().until(() ->
                heard.values().stream().allMatch(notifications -> notifications.contains(Notification.of(open.id()))));
        assertThat(heard.get("writer")).extracting(Notification::document).contains(secret.id());
        assertThat(heard.get("reviewer")).extracting(Notification::document).doesNotContain(secret.id());
    }
}
