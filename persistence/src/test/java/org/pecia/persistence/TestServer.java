package org.pecia.persistence;

import java.sql.SQLException;
import org.pecia.locking.testing.DatabaseResolver;
import org.pecia.locking.testing.PostgresServer;

/** Gives each test that asks a fresh {@link TestDatabase}. */
public final class TestServer extends DatabaseResolver {
    @Override
    protected void prepare(PostgresServer server) throws SQLException {
        TestDatabase.prepare(server);
    }

    @Override
    protected TestDatabase newDatabase(PostgresServer server) {
        return TestDatabase.on(server);
    }
}
