package org.pecia.persistence;

import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.pecia.editing.PeciaException;
import org.pecia.editing.account.Verdict;
import org.pecia.editing.store.LeaseSession;

/** Checks all that an editor needs of a database, in the order in which it needs it, up to the first failure. Blocks. */
public final class HealthCheck {
    /** A window keeps two, and now and then borrows one or two more. */
    private static final int CONNECTIONS_PER_EDITOR = 3;

    private final Endpoint endpoint;
    private final List<Verdict> findings = new ArrayList<>();
    private String check = "connection";

    private HealthCheck(Endpoint endpoint) {
        this.endpoint = endpoint;
    }

    public static List<Verdict> of(Endpoint endpoint) {
        HealthCheck healthCheck = new HealthCheck(endpoint);
        try (Connection connection = endpoint.connect()) {
            healthCheck.server(connection);
            healthCheck.workspace(connection);
        } catch (SQLException e) {
            healthCheck.findings.add(Verdict.failed(healthCheck.check, SqlErrors.explain(e, endpoint)));
        } catch (PeciaException e) {
            healthCheck.findings.add(Verdict.failed(healthCheck.check, e));
        }
        return healthCheck.findings;
    }

    private void server(Connection connection) throws SQLException {
        String login = ask(connection, "session_user");
        ok("\"" + login + "\" is logged in to " + endpoint.describe()
                + (login.equals(endpoint.login())
                        ? "."
                        : ", which takes \"" + endpoint.login() + "\" for that login."));
        check = "encryption";
        switch (endpoint.protection()) {
            case LOCAL -> ok("The connection stays on this computer.");
            case PINNED -> ok("TLS, with the certificate that the address names.");
            case VERIFIED -> ok("TLS, with a verified certificate.");
            case NONE ->
                warn(
                        "The address opts out of verified TLS, so somebody on the network could read and change the text. Take sslmode out of it.");
        }
        check = "server";
        Schema.checkServer(connection);
        if (ask(connection, "pg_is_in_recovery()").equals("t")) {
            throw SqlErrors.explain(new SQLException("", "25006"), endpoint);
        }
        ok("PostgreSQL " + connection.getMetaData().getDatabaseProductVersion() + ", a primary, in UTF8.");
        check = "pooler";
        PoolerDetector.Kind pooler = PoolerDetector.detect(endpoint, connection);
        if (pooler == PoolerDetector.Kind.TRANSACTION) {
            throw PoolerDetector.refusal(endpoint);
        }
        ok(
                pooler == PoolerDetector.Kind.NONE
                        ? "No pooler is in between."
                        : "A pooler in session mode is in between, which is fine.");
        check = "durability";
        if (ask(connection, "'off' IN (current_setting('fsync'), current_setting('synchronous_commit'))")
                .equals("t")) {
            warn(
                    "fsync or synchronous_commit is off, so a crash of the server can lose saves. Turn both on, unless the service keeps saves safe in its own way.");
        } else {
            ok("A save is on the disk before it is confirmed.");
        }
        check = "capacity";
        int editors = Integer.parseInt(ask(connection, """
                current_setting('max_connections')::int - current_setting('superuser_reserved_connections')::int
                - (SELECT sum(numbackends) FROM pg_stat_database)""")) / CONNECTIONS_PER_EDITOR;
        if (editors < 2) {
            warn("The server is nearly full. Raise max_connections, by " + CONNECTIONS_PER_EDITOR
                    + " for each editor.");
        } else {
            ok("There is room for " + editors + " more editors.");
        }
    }

    private void workspace(Connection connection) throws SQLException {
        check = "schema";
        Schema.Status status = Schema.status(endpoint, connection);
        status.requireCurrent(endpoint);
        Optional<Damage> damage = Damage.find(connection);
        if (damage.isPresent()) {
            throw damage.get().in(endpoint);
        }
        ok("The schema has version " + status.version()
                + (status.version() == Schema.VERSION
                        ? ", which is this Pecia's."
                        : ". This Pecia has version " + Schema.VERSION + ", and can still use it."));
        check = "member";
        ok("The role is " + status.requireMember() + ".");
        if (status.requireMember().equals("admin")) {
            check = "logins";
            findings.addAll(LoginCheck.of(connection));
        }
        check = "leases";
        try (PostgresWorkspace workspace = new PostgresWorkspace(endpoint)) {
            workspace.openSession(null, LeaseSession.Listener.NONE).close();
        }
        ok("A lease session opens.");
    }

    private static String ask(Connection connection, String expression) throws SQLException {
        return Sql.of("SELECT " + expression).one(row -> row.getString(1)).on(connection);
    }

    private void ok(String detail) {
        findings.add(Verdict.ok(check, detail));
    }

    private void warn(String detail) {
        findings.add(Verdict.warning(check, detail));
    }
}
