package org.pecia.persistence;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.sql.SQLException;
import java.time.Duration;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.pecia.editing.account.Verdict;
import org.pecia.editing.store.LeaseSession;
import org.pecia.locking.DatabaseLock;
import org.pecia.locking.testing.PgBouncer;

/** Each way in which a connection can be wrong has its own plain message. */
@ExtendWith(TestServer.class)
class HealthCheckTest {
    private static String failure(Endpoint endpoint) {
        return HealthCheck.of(endpoint).stream()
                .filter(verdict -> verdict.status() == Verdict.Status.FAILED)
                .map(Verdict::detail)
                .collect(Collectors.joining());
    }

    private static String failure(String url) {
        return failure(DatabaseUrl.parse(url, "writer", TestDatabase.PASSWORD));
    }

    @Test
    void eachCauseIsNamed(TestDatabase database) throws SQLException {
        assertThat(failure(database.url())).isEmpty();
        assertThat(failure(DatabaseUrl.parse(database.url(), "writer", "wrong")))
                .contains("the password is wrong");
        assertThat(failure(database.url() + "x")).contains("no database of that name");
        assertThat(failure(database.endpoint("stranger"))).contains("not a member");
        assertThat(failure(database.bare().url())).contains("schema is not installed", "pecia init");
        // An address that is not even a name, so that no name server is asked.
        assertThat(failure("postgresql://[zz::1]/x")).contains("the host is unknown");
        database.query("owner", "UPDATE pecia.migration SET version = '999' WHERE version = '1'");
        assertThat(failure(database.url())).contains("A newer Pecia", "drafts are kept");
        database.query("superuser", "ALTER DATABASE " + database.name() + " CONNECTION LIMIT 0");
        assertThat(failure(database.url())).contains("the server is full");
    }

    @Test
    void aRemoteHostNeedsVerifiedTlsUnlessTheAddressOptsOut(TestDatabase database) {
        // Loopback, spelt so that Pecia cannot tell.
        String remote = database.url().replace("127.0.0.1", "2130706433");
        assertThat(failure(remote)).contains("cannot be encrypted", "sslmode=prefer");
        assertThat(HealthCheck.of(DatabaseUrl.parse(remote + "?sslmode=prefer", "writer", TestDatabase.PASSWORD)))
                .filteredOn(verdict ->
                        verdict.status() != Verdict.Status.OK && verdict.check().equals("encryption"))
                .singleElement()
                .extracting(Verdict::status)
                .isEqualTo(Verdict.Status.WARNING);
        assertThat(DatabaseUrl.withoutPassword("postgresql://a:b%40@h/d?password=c&x=1&sslpassword=e"))
                .isEqualTo("postgresql://a@h/d?x=1");
    }

    @Test
    void aPoolerInTransactionModeIsFoundAndNoLeaseGoesThroughIt(TestDatabase database)
            throws IOException, SQLException {
        Endpoint pooled =
                DatabaseUrl.parse(PgBouncer.before(database, "transaction").url(), "writer", TestDatabase.PASSWORD);
        OperatorLocks locks = new OperatorLocks(pooled);
        Sql.of("SELECT pg_advisory_lock(7)").run().on(database.connect("reviewer"));
        assertThat(locks.list()).extracting(DatabaseLock::type).contains("advisory");
        assertThatThrownBy(() -> locks.take("job", false, 1, Duration.ZERO)).hasMessageContaining("pooler");
        assertThat(failure(pooled)).contains("pooler in transaction mode");
        assertThatThrownBy(() -> database.closeLater(new PostgresWorkspace(pooled))
                        .openSession(null, LeaseSession.Listener.NONE))
                .hasMessageContaining("transaction mode");
    }

    @Test
    void aPoolerInSessionModeCarriesLeases(TestDatabase database) throws IOException {
        Endpoint pooled =
                DatabaseUrl.parse(PgBouncer.before(database, "session").url(), "writer", TestDatabase.PASSWORD);
        TestDocument guide = database.document("Guide", "# A\n");
        assertThat(HealthCheck.of(pooled))
                .extracting(Verdict::detail)
                .contains("A pooler in session mode is in between, which is fine.", "A lease session opens.");
        try (LeaseSession session =
                database.closeLater(new PostgresWorkspace(pooled)).openSession(null, LeaseSession.Listener.NONE)) {
            session.acquire(List.of(guide.section("A")), false, false);
            assertThat(guide.holder("A")).isEqualTo("writer");
        }
        assertThat(guide.holder("A")).isEmpty();
    }
}
