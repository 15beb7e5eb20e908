package org.pecia.app.locks;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pecia.app.Run;
import org.pecia.locking.testing.MySqlServer;

class MySqlLockRunTest extends NamedLockRunContract {
    private static MySqlServer server;
    private static LocalCertificate tls;

    @BeforeAll
    static void startServer(@TempDir Path folder) throws Exception {
        tls = LocalCertificate.in(folder);
        server = MySqlServer.mySql("--ssl-cert=" + tls.certificate(), "--ssl-key=" + tls.key());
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
        return "mysql";
    }

    /** The server asks for the whole password only until it has it in its cache, so each login here empties that. */
    @Test
    void theDefaultLoginMethodWorksWithAndWithoutTls() throws Exception {
        String byName = url().replace("127.0.0.1", "localhost");
        String trusting = "?sslrootcert=" + tls.certificate();
        String withoutFetching = url() + "?allowPublicKeyRetrieval=false";
        assertThat(firstLogin(url()).out()).isEmpty();
        assertThat(firstLogin(withoutFetching + "&serverRsaPublicKeyFile=" + server.file("public_key.pem"))
                        .out())
                .isEmpty();
        assertThat(firstLogin(withoutFetching + "&ssl-mode=REQUIRED").out()).isEmpty();
        assertThat(firstLogin(byName + trusting).out()).isEmpty();
        firstLogin(withoutFetching).failed(6, "serverRsaPublicKeyFile");
        firstLogin(byName + "?sslmode=verify-full").failed(5, "certificate is not trusted");
        firstLogin(url() + trusting).failed(5, "not for that host");
    }

    private Run firstLogin(String url) throws Exception {
        server.execute("FLUSH PRIVILEGES");
        return run(url);
    }
}
