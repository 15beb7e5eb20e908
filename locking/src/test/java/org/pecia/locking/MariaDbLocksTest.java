package org.pecia.locking;

import java.io.IOException;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.pecia.locking.testing.MySqlServer;

class MariaDbLocksTest extends NamedLockContract {
    private static MySqlServer server;

    @BeforeAll
    static void startServer() throws IOException {
        server = MySqlServer.mariaDb();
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
}
