package org.pecia.locking;

import java.sql.SQLException;
import org.pecia.locking.testing.DatabaseResolver;
import org.pecia.locking.testing.PostgresServer;
import org.pecia.locking.testing.ScratchDatabase;

/** Gives each test an empty database of the login {@code owner}, who is no superuser. */
final class EmptyDatabases extends DatabaseResolver {
    @Override
    protected void prepare(PostgresServer server) throws SQLException {
        server.addLogins("owner", "writer", "reviewer");
    }

    @Override
    protected ScratchDatabase newDatabase(PostgresServer server) {
        return new ScratchDatabase(server, server.copyDatabase("template0"));
    }
}
