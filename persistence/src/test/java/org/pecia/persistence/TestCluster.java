package org.pecia.persistence;

import java.io.IOException;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import org.pecia.persistence.embedded.OtherServer;

/** A server with the tests' logins, and a database that its owner, no superuser, has installed Pecia in. Others are copies of that. */
public final class TestCluster implements AutoCloseable {
    private final OtherServer server;
    private int databases;

    /** Takes lines for postgresql.conf. */
    public TestCluster(String... settings) throws IOException, SQLException {
        server = OtherServer.create(settings);
        for (String login : List.of("owner", "writer", "reviewer", "chief", "guest", "stranger")) {
            // Tests connect thousands of times, so their passwords are made cheap where the server allows it.
            execute(
                    "DO $$ BEGIN PERFORM set_config(name, '1', false) FROM pg_settings WHERE name = 'scram_iterations'; END $$; CREATE ROLE "
                            + login + " LOGIN PASSWORD '" + TestDatabase.PASSWORD + "'"
                            + (login.equals("owner") ? " CREATEROLE" : ""));
        }
        execute("CREATE DATABASE prepared OWNER owner");
        try (TestDatabase template = new TestDatabase(this, "prepared")) {
            Schema.install(template.endpoint("owner"));
            template.query("owner", """
                    SELECT pecia.set_role('writer', 'editor'), pecia.set_role('reviewer', 'editor'),
                           pecia.set_role('chief', 'admin'), pecia.set_role('guest', 'reader')""");
        } catch (SQLException | RuntimeException e) {
            server.close();
            throw e;
        }
    }

    public OtherServer server() {
        return server;
    }

    public TestDatabase newDatabase() {
        return copyOf("prepared");
    }

    synchronized TestDatabase copyOf(String template) {
        String name = "test" + ++databases;
        try {
            execute("CREATE DATABASE " + name + " TEMPLATE " + template + " OWNER owner");
        } catch (SQLException e) {
            throw new IllegalStateException(e);
        }
        return new TestDatabase(this, name);
    }

    public void execute(String sql) throws SQLException {
        try (Connection connection = server.superuser("postgres").connect()) {
            Sql.of(sql).run().on(connection);
        }
    }

    @Override
    public void close() throws IOException {
        server.close();
    }
}
