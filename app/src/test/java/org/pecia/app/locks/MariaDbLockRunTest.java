package org.pecia.app.locks;

import java.io.IOException;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.pecia.locking.testing.MySqlServer;

class MariaDbLockRunTest extends NamedLockRunContract {
    private static MySqlServer server;

    @BeforeAll
    static void startServer() throws Exception {
        server = MySqlServer.mariaDb();
        server.execute("CREATE DATABASE tasks");
    }

    @AfterAll
    static void stopServer() throws IOException {
        if (server != null) {
            server.close();
        }
    }

    @Override
    MySqlServer server() {
        return server;
    }

    @Override
    String scheme() {
        return "mariadb";
    }

    @Test
    void aServerWithoutTlsIsNotUsedWhenTlsIsAskedFor() {
        run(url() + "?sslmode=require").failed(5, "has no TLS", "sslmode=disable");
    }
}
