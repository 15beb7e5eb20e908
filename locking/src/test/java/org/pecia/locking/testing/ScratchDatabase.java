package org.pecia.locking.testing;

import java.sql.Connection;
import java.sql.SQLException;
import java.util.Deque;
import java.util.concurrent.ConcurrentLinkedDeque;

/** One test's database, which closes what the test has opened. */
public class ScratchDatabase implements AutoCloseable {
    private final PostgresServer server;
    private final String name;
    private final Deque<AutoCloseable> opened = new ConcurrentLinkedDeque<>();

    public ScratchDatabase(PostgresServer server, String name) {
        this.server = server;
        this.name = name;
    }

    public PostgresServer server() {
        return server;
    }

    public String name() {
        return name;
    }

    public int port() {
        return server.port();
    }

    public String url() {
        return "postgresql://127.0.0.1:" + port() + "/" + name;
    }

    public String url(TcpRelay relay) {
        return "postgresql://127.0.0.1:" + relay.port() + "/" + name + "?sslmode=disable";
    }

    public Connection connect(String login) throws SQLException {
        return closeLater(server.connect(login, name));
    }

    /** Ends a login's connections from the server's side. */
    public void disconnect(String login) throws SQLException {
        server.execute("SELECT pg_terminate_backend(pid, 5000) FROM pg_stat_activity WHERE usename = '" + login
                + "' AND datname = '" + name + "'");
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
