package org.pecia.locking.testing;

import java.io.IOException;
import java.sql.SQLException;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.ParameterContext;
import org.junit.jupiter.api.extension.ParameterResolver;

/** One PostgreSQL for all tests of a JVM, and a fresh database in it for each test that asks. */
public abstract class DatabaseResolver implements ParameterResolver {
    /** Adds the logins and templates that the databases need. */
    protected abstract void prepare(PostgresServer server) throws SQLException;

    protected abstract ScratchDatabase newDatabase(PostgresServer server);

    @Override
    public boolean supportsParameter(ParameterContext parameter, ExtensionContext context) {
        return ScratchDatabase.class.isAssignableFrom(parameter.getParameter().getType());
    }

    @Override
    public Object resolveParameter(ParameterContext parameter, ExtensionContext context) {
        var namespace = ExtensionContext.Namespace.create(getClass());
        PostgresServer server = context.getRoot()
                .getStore(namespace)
                .computeIfAbsent(PostgresServer.class, key -> start(), PostgresServer.class);
        return context.getStore(namespace).computeIfAbsent(context.getUniqueId(), key -> newDatabase(server));
    }

    @Override
    public ExtensionContextScope getTestInstantiationExtensionContextScope(ExtensionContext root) {
        return ExtensionContextScope.TEST_METHOD;
    }

    /** No test crashes this one, so it need not wait for the disk. */
    private PostgresServer start() {
        try {
            return PostgresServer.create("fsync = off").prepared(this::prepare);
        } catch (IOException | SQLException e) {
            throw new IllegalStateException(e);
        }
    }
}
