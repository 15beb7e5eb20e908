package org.pecia.persistence;

import java.io.IOException;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedDeque;
import org.pecia.editing.library.Library;
import org.pecia.editing.markdown.MarkdownParser;
import org.pecia.editing.store.LeaseSession;
import org.pecia.editing.text.TextFile;
import org.pecia.persistence.embedded.OtherServer;

/**
 * A workspace that its owner, no superuser, has installed. {@code writer} and {@code reviewer} are editors, {@code chief}
 * is an admin, {@code guest} a reader, and {@code stranger} no member.
 */
public final class TestDatabase implements AutoCloseable {
    public static final String PASSWORD = "only-for-tests";

    private final TestCluster cluster;
    private final OtherServer server;
    private final String name;
    private final Deque<AutoCloseable> opened = new ConcurrentLinkedDeque<>();
    private final Map<String, PostgresWorkspace> workspaces = new ConcurrentHashMap<>();

    TestDatabase(TestCluster cluster, String name) {
        this.cluster = cluster;
        this.server = cluster.server();
        this.name = name;
    }

    /** Another workspace on the same server. */
    public TestDatabase sibling() {
        return closeLater(cluster.newDatabase());
    }

    /** A database on the same server without Pecia in it. */
    public TestDatabase bare() {
        return closeLater(cluster.copyOf("template0"));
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

    public String name() {
        return name;
    }

    public int port() {
        return server.port();
    }

    public String url() {
        return "postgresql://127.0.0.1:" + server.port() + "/" + name;
    }

    public Endpoint endpoint(String login) {
        return DatabaseUrl.parse(url(), login, PASSWORD);
    }

    public Endpoint endpoint(String login, Relay relay) {
        return DatabaseUrl.parse(url(relay), login, PASSWORD);
    }

    public String url(Relay relay) {
        return "postgresql://127.0.0.1:" + relay.port() + "/" + name + "?sslmode=disable";
    }

    public Relay relay() throws IOException {
        return closeLater(new Relay(server.port()));
    }

    public PostgresWorkspace as(String login) {
        return workspaces.computeIfAbsent(login, key -> closeLater(new PostgresWorkspace(endpoint(login))));
    }

    public LeaseSession session(String login) {
        return closeLater(as(login).openSession(null, LeaseSession.Listener.NONE));
    }

    public Connection connect(String login) throws SQLException {
        return closeLater(endpoint(login).connect());
    }

    /** The first column of each row. */
    public List<String> query(String login, String sql, Object... parameters) throws SQLException {
        try (Connection connection = (login.equals("superuser") ? server.superuser(name) : endpoint(login)).connect()) {
            return Sql.of(sql, parameters).list(row -> row.getString(1)).on(connection);
        }
    }

    public void configure(String setting, String value) {
        as("chief").leases().configure(Map.of(setting, value));
    }

    /** Ends a login's connections from the server's side. */
    public void disconnect(String login) throws SQLException {
        query(
                "superuser",
                "SELECT pg_terminate_backend(pid, 5000) FROM pg_stat_activity WHERE usename = ? AND datname = ?",
                login,
                name);
    }

    public TestDocument document(String documentName, String text) {
        return new TestDocument(
                this, new Library(as("chief").store(), new MarkdownParser()).add(documentName, TextFile.of(text)));
    }

    public <T extends AutoCloseable> T closeLater(T resource) {
        opened.push(resource);
        return resource;
    }

    @Override
    public void close() {
        for (AutoCloseable resource = opened.poll(); resource != null; resource = opened.poll()) {
            try {
                resource.close();
            } catch (Exception e) {
                throw new IllegalStateException(e);
            }
        }
    }
}
