package org.pecia.persistence;

import java.io.IOException;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.pecia.editing.library.Library;
import org.pecia.editing.markdown.MarkdownParser;
import org.pecia.editing.store.LeaseSession;
import org.pecia.editing.text.TextFile;
import org.pecia.locking.testing.PostgresServer;
import org.pecia.locking.testing.ScratchDatabase;

/**
 * A workspace that its owner, no superuser, has installed. {@code writer} and {@code reviewer} are editors, {@code chief}
 * is an admin, {@code guest} a reader, and {@code stranger} no member.
 */
public final class TestDatabase extends ScratchDatabase {
    public static final String PASSWORD = PostgresServer.PASSWORD;

    private static final String TEMPLATE = "prepared";

    private final Map<String, PostgresWorkspace> workspaces = new ConcurrentHashMap<>();

    TestDatabase(PostgresServer server, String name) {
        super(server, name);
    }

    /** Adds the logins to a new server, and the workspace of which the others are copies. */
    static void prepare(PostgresServer server) throws SQLException {
        server.addLogins("owner", "writer", "reviewer", "chief", "guest", "stranger");
        server.execute("ALTER ROLE owner CREATEROLE");
        server.execute("CREATE DATABASE " + TEMPLATE + " OWNER owner");
        try (TestDatabase template = new TestDatabase(server, TEMPLATE)) {
            Schema.install(template.endpoint("owner"));
            template.query("owner", """
                    SELECT pecia.set_role('writer', 'editor'), pecia.set_role('reviewer', 'editor'),
                           pecia.set_role('chief', 'admin'), pecia.set_role('guest', 'reader')""");
        }
    }

    static TestDatabase on(PostgresServer server) {
        return new TestDatabase(server, server.copyDatabase(TEMPLATE));
    }

    /** Another workspace on the same server. */
    public TestDatabase sibling() {
        return closeLater(on(server()));
    }

    /** A database on the same server without Pecia in it. */
    public TestDatabase bare() {
        return closeLater(new TestDatabase(server(), server().copyDatabase("template0")));
    }

    /** With the schema as an earlier release left it. */
    public TestDatabase asReleased(int version) throws SQLException {
        TestDatabase old = bare();
        install(old.endpoint("owner"), version);
        old.query("owner", "SELECT pecia.set_role('writer', 'editor'), pecia.set_role('chief', 'admin')");
        return old;
    }

    public static void install(Endpoint owner, int version) {
        Migrations.run(owner, version, false);
    }

    public Endpoint endpoint(String login) {
        return DatabaseUrl.parse(url(), login, PASSWORD);
    }

    public Endpoint endpoint(String login, Relay relay) {
        return DatabaseUrl.parse(url(relay), login, PASSWORD);
    }

    public Relay relay() throws IOException {
        return closeLater(new Relay(this));
    }

    public PostgresWorkspace as(String login) {
        return workspaces.computeIfAbsent(login, key -> closeLater(new PostgresWorkspace(endpoint(login))));
    }

    public LeaseSession session(String login) {
        return closeLater(as(login).openSession(null, LeaseSession.Listener.NONE));
    }

    /** With the driver set up as Pecia does it. */
    @Override
    public Connection connect(String login) throws SQLException {
        return closeLater(endpoint(login).connect());
    }

    /** The first column of each row. */
    public List<String> query(String login, String sql, Object... parameters) throws SQLException {
        try (Connection connection = endpoint(login.equals("superuser") ? PostgresServer.SUPERUSER : login)
                .connect()) {
            return Sql.of(sql, parameters).list(row -> row.getString(1)).on(connection);
        }
    }

    public void configure(String setting, String value) {
        as("chief").leases().configure(Map.of(setting, value));
    }

    public TestDocument document(String documentName, String text) {
        return new TestDocument(
                this, new Library(as("chief").store(), new MarkdownParser()).add(documentName, TextFile.of(text)));
    }
}
