package org.pecia.persistence;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.ParameterContext;
import org.junit.jupiter.api.extension.ParameterResolver;
import org.pecia.editing.files.PrivateFiles;
import org.pecia.persistence.embedded.EmbeddedServer;

/** One embedded PostgreSQL for all tests of a JVM, and a fresh database in it for each test that asks. */
public final class TestServer implements ParameterResolver {
    @Override
    public boolean supportsParameter(ParameterContext parameter, ExtensionContext context) {
        return parameter.getParameter().getType() == TestDatabase.class;
    }

    @Override
    public TestDatabase resolveParameter(ParameterContext parameter, ExtensionContext context) {
        var namespace = ExtensionContext.Namespace.create(TestServer.class);
        Running server = context.getRoot().getStore(namespace).computeIfAbsent(Running.class);
        return context.getStore(namespace)
                .computeIfAbsent(context.getUniqueId(), key -> server.newDatabase(), TestDatabase.class);
    }

    @Override
    public ExtensionContextScope getTestInstantiationExtensionContextScope(ExtensionContext root) {
        return ExtensionContextScope.TEST_METHOD;
    }

    static final class Running implements AutoCloseable {
        private final Path home = Files.createTempDirectory("pecia-test");
        private final EmbeddedServer server = EmbeddedServer.join(home);
        private int databases;

        Running() throws IOException, SQLException {
            for (String login : List.of("owner", "writer", "reviewer", "chief", "guest", "stranger")) {
                execute("CREATE ROLE " + login + " LOGIN PASSWORD '" + TestDatabase.PASSWORD + "'");
            }
            execute("CREATE DATABASE prepared OWNER owner");
            try (TestDatabase template = new TestDatabase(server, "prepared")) {
                Schema.install(template.endpoint("owner"));
                template.query("owner", """
                        SELECT pecia.set_role('writer', 'editor'), pecia.set_role('reviewer', 'editor'),
                               pecia.set_role('chief', 'admin'), pecia.set_role('guest', 'reader')""");
            }
        }

        synchronized TestDatabase newDatabase() {
            String name = "test" + ++databases;
            try {
                execute("CREATE DATABASE " + name + " TEMPLATE prepared OWNER owner");
            } catch (SQLException e) {
                throw new IllegalStateException(e);
            }
            return new TestDatabase(server, name);
        }

        private void execute(String sql) throws SQLException {
            try (Connection connection = server.superuser("postgres").connect()) {
                Sql.of(sql).run().on(connection);
            }
        }

        @Override
        public void close() throws IOException {
            server.close();
            PrivateFiles.deleteTree(home);
        }
    }
}
