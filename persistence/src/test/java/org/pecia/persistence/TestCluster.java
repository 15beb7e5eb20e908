package org.pecia.persistence;

import java.io.IOException;
import java.sql.SQLException;
import org.pecia.locking.testing.PostgresServer;

/** A server of a test's own, to crash or to tune, with workspaces as on {@link TestServer}. */
public final class TestCluster implements AutoCloseable {
    private final PostgresServer server;

    /** Takes lines for postgresql.conf. */
    public TestCluster(String... settings) throws IOException, SQLException {
        server = PostgresServer.create(settings).prepared(TestDatabase::prepare);
    }

    public PostgresServer server() {
        return server;
    }

    public TestDatabase newDatabase() {
        return TestDatabase.on(server);
    }

    public void execute(String sql) throws SQLException {
        server.execute(sql);
    }

    @Override
    public void close() throws IOException {
        server.close();
    }
}
