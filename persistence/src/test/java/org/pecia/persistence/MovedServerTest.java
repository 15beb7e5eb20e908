package org.pecia.persistence;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pecia.editing.account.AccountStore;
import org.pecia.editing.account.Member;
import org.pecia.editing.account.Verdict;
import org.pecia.locking.testing.PostgresServer;

/** A workspace that has been moved to another server, where its logins have other oids. */
@ExtendWith(TestServer.class)
class MovedServerTest {
    private static final String RIGHTS = """
            SELECT p.oid::regprocedure || ' ' || has_function_privilege('guest', p.oid, 'EXECUTE') || has_schema_privilege('guest', pronamespace, 'USAGE')
            FROM pg_proc p WHERE pronamespace = 'pecia'::regnamespace ORDER BY 1""";

    private static String complaints(Endpoint endpoint) {
        return HealthCheck.of(endpoint).stream()
                .filter(verdict -> verdict.status() != Verdict.Status.OK
                        && !verdict.check().equals("durability"))
                .map(Verdict::detail)
                .collect(Collectors.joining(" "));
    }

    private static String logIn(TestDatabase database, String login, String password) {
        return complaints(DatabaseUrl.parse(database.url(), login, password));
    }

    /** A member whose login Pecia made, and which somebody has made again under the same name. */
    private static String remade(TestDatabase database) throws SQLException {
        String login = "moved_" + database.name();
        database.as("chief").accounts().add(login, Member.Role.EDITOR, TestDatabase.PASSWORD, null);
        database.server().execute("DROP ROLE " + login);
        database.server().addLogins(login);
        return login;
    }

    @Test
    void aLoginThatCameAlongWithItsGrantIsStillPecias(TestDatabase database) throws SQLException {
        String login = remade(database);
        database.server().execute("GRANT " + login + " TO owner WITH ADMIN OPTION");
        Connection open = database.connect(login);

        assertThat(complaints(database.endpoint("chief"))).isEmpty();
        database.as("chief").accounts().setPassword(login, "another one");
        assertThat(logIn(database, login, "another one")).isEmpty();
        database.as("chief").accounts().remove(login);

        assertThat(logIn(database, login, "another one")).contains("was refused");
        assertThat(open.isValid(5)).isFalse();
    }

    @Test
    void anAdminCannotTakeAStrangersLoginOfTheSameNameAndIsToldWhatToDo(TestDatabase database) throws SQLException {
        String login = remade(database);
        AccountStore chief = database.as("chief").accounts();

        assertThatThrownBy(() -> chief.setPassword(login, "another one"))
                .hasMessageContaining("only the database's owner");
        chief.remove(login);

        assertThat(logIn(database, login, TestDatabase.PASSWORD)).contains("not a member");
        String grant = "GRANT " + login + " TO owner WITH ADMIN OPTION";
        assertThat(complaints(database.endpoint("chief"))).contains("still open: " + login, "pecia user remove", grant);
        database.server().execute(grant);
        chief.remove(login);
        assertThat(logIn(database, login, TestDatabase.PASSWORD)).contains("was refused");
        assertThat(complaints(database.endpoint("chief"))).isEmpty();
    }

    @Test
    void aMemberWhoseLoginStayedBehindGetsANewOne(TestDatabase database) throws SQLException {
        String login = remade(database);
        database.server().execute("DROP ROLE " + login);

        assertThat(complaints(database.endpoint("chief"))).contains("cannot log in: " + login, "pecia user passwd");
        database.as("chief").accounts().setPassword(login, "another one");

        assertThat(logIn(database, login, "another one")).isEmpty();
    }

    @Test
    void anOwnerWhoMayNotMakeLoginsIsToldWhatToAskFor(TestDatabase database) throws SQLException {
        TestDatabase theirs = database.bare();
        database.server().execute("ALTER DATABASE " + theirs.name() + " OWNER TO stranger");
        Schema.install(theirs.endpoint("stranger"));

        assertThat(complaints(theirs.endpoint("stranger"))).contains("ALTER ROLE stranger CREATEROLE");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            REVOKE USAGE ON SCHEMA pecia FROM PUBLIC; GRANT EXECUTE ON ALL FUNCTIONS IN SCHEMA pecia TO PUBLIC | lost its access rights
            GRANT EXECUTE ON ALL FUNCTIONS IN SCHEMA pecia TO PUBLIC | lost its access rights
            SET check_function_bodies = off; CREATE OR REPLACE FUNCTION pecia.fold(p_text text) RETURNS text LANGUAGE sql IMMUTABLE AS $$ SELECT lower(normalize(p_text, NFKD) COLLATE gone) $$ | a collation that this server lacks
            """)
    void initMendsWhatARestoreHasBroken(String damage, String complaint, TestDatabase database) throws SQLException {
        database.document("Menu", "# Café\n");
        List<String> rights = database.query("owner", RIGHTS);
        Sql.of(damage).run().on(database.connect("owner"));

        assertThat(complaints(database.endpoint("writer"))).contains(complaint, "pecia init");
        assertThat(Schema.install(database.endpoint("owner"))).isTrue();

        assertThat(database.query("owner", RIGHTS)).isEqualTo(rights);
        assertThat(database.as("writer").search().hits("CAFE", 9)).hasSize(1);
        assertThat(Schema.install(database.endpoint("owner"))).isFalse();
    }

    @ParameterizedTest
    @CsvSource({"migration", "session"})
    void aRestoreThatLeftATableOutIsNamed(String table, TestDatabase database) throws SQLException {
        Sql.of("ALTER TABLE pecia." + table + " RENAME TO gone").run().on(database.connect("owner"));

        assertThat(complaints(database.endpoint("writer"))).contains("is incomplete", table, "--exit-on-error");
    }

    @Test
    void aDumpIsRestoredOnAnotherServerWithItsLogins(TestDatabase database, @TempDir Path folder) throws Exception {
        Path programs = Path.of(System.getProperty("pecia.postgres", ""));
        assumeTrue(Files.isExecutable(programs.resolve("pg_dump")), "-Dpecia.postgres names no folder with pg_dump");
        String login = "dumped_" + database.name();
        database.as("chief").accounts().add(login, Member.Role.EDITOR, TestDatabase.PASSWORD, null);
        TestDocument guide = database.document("Guide", "# Plan\n");
        guide.hold("writer", "Plan");
        String roles = folder.resolve("roles").toString();
        String dump = folder.resolve("dump").toString();
        run(programs.resolve("pg_dumpall"), database.server(), "--roles-only", "-f", roles);
        run(programs.resolve("pg_dump"), database.server(), "-Fc", "-f", dump, database.name());

        try (PostgresServer other = PostgresServer.create("fsync = off");
                TestDatabase moved = new TestDatabase(other, database.name())) {
            other.addLogins("earlier");
            run(programs.resolve("psql"), other, "-f", roles, "postgres");
            run(programs.resolve("pg_restore"), other, "--exit-on-error", "--create", "-d", "postgres", dump);

            assertThat(complaints(moved.endpoint("chief"))).isEmpty();
            new TestDocument(moved, guide.id()).save(login, "Plan", "# Plan\n\nMoved.\n");
            moved.as("chief").accounts().setPassword(login, "another one");
            assertThat(logIn(moved, login, "another one")).isEmpty();
            moved.as("chief").accounts().remove(login);
            assertThat(logIn(moved, login, "another one")).contains("was refused");
            assertThat(moved.as("guest").search().hits("moved", 9)).hasSize(1);
        }
    }

    private static void run(Path program, PostgresServer server, String... arguments) throws Exception {
        ProcessBuilder builder = new ProcessBuilder(Stream.concat(Stream.of(program.toString()), Stream.of(arguments))
                        .toList())
                .redirectErrorStream(true);
        builder.environment().keySet().removeIf(name -> name.startsWith("PG"));
        builder.environment()
                .putAll(Map.of(
                        "PGHOST",
                        "127.0.0.1",
                        "PGPORT",
                        String.valueOf(server.port()),
                        "PGUSER",
                        PostgresServer.SUPERUSER,
                        "PGPASSWORD",
                        PostgresServer.PASSWORD));
        Process process = builder.start();
        String output = new String(process.getInputStream().readAllBytes(), UTF_8);
        assertThat(process.waitFor()).as(output).isZero();
    }
}
