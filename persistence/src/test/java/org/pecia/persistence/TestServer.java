package org.pecia.persistence;

import java.io.IOException;
import java.sql.SQLException;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.ParameterContext;
import org.junit.jupiter.api.extension.ParameterResolver;

/** One PostgreSQL for all tests of a JVM, and a fresh database in it for each test that asks. */
public final class TestServer implements ParameterResolver {
    @Override
    public boolean supportsParameter(ParameterContext parameter, ExtensionContext context) {
        return parameter.getParameter().getType() == TestDatabase.class;
    }

    @Override
    public TestDatabase resolveParameter(ParameterContext parameter, ExtensionContext context) {
        var namespace = ExtensionContext.Namespace.create(TestServer.class);
        TestCluster server = context.getRoot()
                .getStore(namespace)
                .computeIfAbsent(TestCluster.class, key -> start(), TestCluster.class);
        return context.getStore(namespace)
                .computeIfAbsent(context.getUniqueId(), key -> server.newDatabase(), TestDatabase.class);
    }

    @Override
    public ExtensionContextScope getTestInstantiationExtensionContextScope(ExtensionContext root) {
        return ExtensionContextScope.TEST_METHOD;
    }

    /** No test crashes this one, so it need not wait for the disk. */
    private static TestCluster start() {
        try {
            return new TestCluster("fsync = off");
        } catch (IOException | SQLException e) {
            throw new IllegalStateException(e);
        }
    }
}
