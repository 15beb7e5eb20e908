package org.pecia.app.locks;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.Socket;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.pecia.app.Child;
import org.pecia.locking.testing.PostgresServer;
import org.pecia.locking.testing.RedisServer;
import redis.clients.jedis.Jedis;
import redis.clients.jedis.args.ClientType;
import redis.clients.jedis.params.ClientKillParams;

class RedisLockRunTest extends LockRunContract {
    /** The rights that docs/locking.md lists. */
    private static final String RIGHTS =
            "~{pecia-lock}:* +ping +select +eval +time +get +set +hget +hgetall +hset +hdel +persist +pexpireat";

    private RedisServer server;
    private Jedis admin;

    @BeforeEach
    void startServer() throws IOException {
        server = new RedisServer();
        admin = new Jedis("127.0.0.1", server.port());
        admin.aclSetUser("writer", ("on >" + PASSWORD + " " + RIGHTS).split(" ", -1));
        admin.configSet("requirepass", PASSWORD);
    }

    @AfterEach
    void stopServer() throws IOException {
        if (server != null) {
            admin.close();
            server.close();
        }
    }

    @Override
    String url() {
        return "redis://writer:" + PASSWORD + "@127.0.0.1:" + server.port() + "/2";
    }

    @Override
    String missingDatabase() {
        return "99";
    }

    @Override
    void takeAway() {
        admin.flushAll();
    }

    @Test
    void aSharedLockOutlivesItsConnectionAndEndsWithItsCommand() throws Exception {
        Child holder = hold("job", "--shared");
        assertThat(run(url(), Map.of(), "--shared").out()).isEmpty();
        run(url()).failed(3, "(pid ");
        admin.clientKill(ClientKillParams.clientKillParams().type(ClientType.NORMAL));
        holder.signal("TERM");
        assertThat(holder.exit()).as(holder.err()).isEqualTo(143);
        assertThat(run(url()).out()).isEmpty();
    }

    @Test
    void thePasswordOfTheVariableIsSentOnlyIfItIsDemanded() {
        String bare = "redis://127.0.0.1:" + server.port();
        assertThat(run(bare, Map.of("PECIA_PASSWORD", PASSWORD)).out()).isEmpty();
        admin.configSet("requirepass", "");
        assertThat(run(bare, Map.of("PECIA_USER", "editor", "PECIA_PASSWORD", "of the workspace"))
                        .out())
                .isEmpty();
        run(bare.replace("//", "//:" + PASSWORD + "@")).failed(6, "has no password");
    }

    @Test
    void aMissingRightAndAReplicaAreNamed() throws IOException {
        admin.aclSetUser("writer", "-eval");
        run(url()).failed(6, "does not permit", "eval");
        admin.aclSetUser("writer", "+eval");
        try (Socket primary = closedPort()) {
            admin.replicaof("127.0.0.1", primary.getLocalPort());
            run(url()).failed(5, "replica");
            admin.replicaofNoOne();
        }
        run(url() + "x").failed(2, "is a number");
    }

    @Test
    void tlsChecksTheIssuerAndTheHost() throws Exception {
        LocalCertificate tls = LocalCertificate.in(home);
        int port = PostgresServer.freePort();
        admin.configSet(Map.of(
                "tls-cert-file",
                tls.certificate().toString(),
                "tls-key-file",
                tls.key().toString(),
                "tls-auth-clients",
                "no",
                "tls-port",
                String.valueOf(port)));
        String url = "rediss://:" + PASSWORD + "@localhost:" + port;
        String trusting = url + "?sslrootcert=" + tls.certificate();
        assertThat(run(trusting).out()).isEmpty();
        assertThat(run(url + "?sslmode=require").out()).isEmpty();
        run(url).failed(5, "certificate is not trusted");
        run(trusting.replace("localhost", "127.0.0.1")).failed(5, "not for that host");
        run(url + "?sslrootcert=" + tls.key()).failed(2, "no certificate");
        run(url.replace("rediss", "redis")).failed(5, "write rediss://");
    }
}
