package org.pecia.locking;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pecia.locking.testing.RedisServer;
import org.pecia.locking.testing.TcpRelay;
import redis.clients.jedis.Jedis;
import redis.clients.jedis.RedisClient;
import redis.clients.jedis.args.ClientType;
import redis.clients.jedis.params.ClientKillParams;

/** Each test has a real Redis of its own. */
@Tag("slow")
class RedisLocksTest extends ExpiringLockContract {
    private static final String LAST_TOKEN = "{pecia-lock}:token";

    private RedisServer server;

    @Override
    void prepare() throws IOException {
        server = database.closeLater(new RedisServer());
    }

    @Override
    List<String> address() {
        return List.of("redis", "redis://127.0.0.1:" + server.port(), System.getProperty("user.name"), "");
    }

    @Override
    Locks client() {
        return client(server.port());
    }

    @Override
    void disconnect() {
        admin().clientKill(ClientKillParams.clientKillParams().type(ClientType.NORMAL));
    }

    @Test
    void aRestartWithoutTheDataIsALossAndTokensGoOnRising() throws Exception {
        Lock old = take(client().named("job"));
        CountDownLatch lost = lossOf(old);
        server.crash();
        server.start();
        Lock next = take(client().named("job"));
        assertThat(next.token()).isGreaterThan(old.token());
        assertThat(lost.await(30, TimeUnit.SECONDS)).isTrue();
        assertThat(client().named("job").release(old.token())).isFalse();
        assertThat(next.isMine()).isTrue();
    }

    @Test
    void tokensGoOnRisingAfterARestartFromOlderData() throws Exception {
        take(client().named("job")).release();
        admin().save();
        Lock forgotten = take(client().named("job"));
        forgotten.detach();
        server.crash();
        server.start();
        assertThat(Long.parseLong(admin().get(LAST_TOKEN))).isLessThan(forgotten.token());
        assertThat(take(client().named("job")).token()).isGreaterThan(forgotten.token());
    }

    @Test
    void tokensGoOnRisingWhenTheClockIsBehindTheLastOne() throws Exception {
        long ahead = take(client().named("a")).token() + TimeUnit.DAYS.toMicros(1);
        admin().set(LAST_TOKEN, String.valueOf(ahead));
        assertThat(take(client().named("b")).token()).isEqualTo(ahead + 1);
        assertThat(take(client().named("c")).token()).isEqualTo(ahead + 2);
    }

    @Test
    void anEvictionIsALoss() throws Exception {
        CountDownLatch lost = lossOf(take(client().named("job")));
        Jedis admin = admin();
        admin.configSet("maxmemory-policy", "volatile-ttl");
        admin.configSet("maxmemory", "1");
        await().until(() -> admin.info("stats").contains("evicted_keys:1"));
        admin.configSet("maxmemory", "0");
        assertThat(lost.await(30, TimeUnit.SECONDS)).isTrue();
    }

    @Test
    void aHolderThatIsCutOffHearsOfItsLossAndThenTheLockIsFreed() throws Exception {
        TcpRelay relay = database.closeLater(new TcpRelay(server.port()));
        Lock lock = take(client(relay.port()).named("job"));
        relay.cut();
        assertThatThrownBy(lock::isMine)
                .isInstanceOfSatisfying(
                        SQLException.class, e -> assertThat(e.getSQLState()).isEqualTo("08006"));
        assertThat(lossOf(lock).await(30, TimeUnit.SECONDS)).isTrue();
        assertThat(database.closeLater(client().named("job").tryAcquire(LONG)).succeeded())
                .isTrue();
    }

    @Test
    void onlyTheLastTokenStaysBehind() throws Exception {
        Lock endless = take(client().named("a").shared().neverExpires());
        take(client().named("a", "b").shared().expiresAfter(Duration.ofMillis(50)))
                .detach();
        await().until(() -> client().named("a", "b").holders().size() == 1);
        assertThat(endless.release()).isTrue();
        Jedis admin = admin();
        await().untilAsserted(() -> assertThat(admin.keys("*")).containsExactly(LAST_TOKEN));
    }

    @Test
    void aRefusedLoginIsToldApartFromOtherFailures() {
        admin().configSet("requirepass", "other");
        assertThatThrownBy(client().named("job")::tryAcquire)
                .isInstanceOfSatisfying(
                        SQLException.class, e -> assertThat(e.getSQLState()).isEqualTo("28000"));
    }

    @Test
    void theManualsExampleRuns(@TempDir Path folder) throws Exception {
        String example =
                Files.readString(Path.of("../docs/locking.md")).replaceFirst("(?s).*```java redis\n(.*?)```.*", "$1");
        Path source = Files.writeString(
                folder.resolve("Manual.java"),
                """
                import org.pecia.locking.*;
                import redis.clients.jedis.*;
                public class Manual {
                    static long token;
                    static void export(long given) { token = given; }
                    public static long run() throws Exception {
                """ + example.replace("6379", String.valueOf(server.port())) + "return token; } }");
        assertThat(ToolProvider.getSystemJavaCompiler().run(null, null, null, "-proc:none", source.toString()))
                .isZero();
        try (URLClassLoader loader = new URLClassLoader(
                new URL[] {folder.toUri().toURL()}, getClass().getClassLoader())) {
            assertThat(loader.loadClass("Manual").getMethod("run").invoke(null)).hasToString(admin().get(LAST_TOKEN));
        }
    }

    private Locks client(int port) {
        return RedisLocks.expiring(database.closeLater(RedisClient.create("127.0.0.1", port)))
                .heartbeat(QUICK);
    }

    private Jedis admin() {
        return database.closeLater(new Jedis("127.0.0.1", server.port()));
    }

    private static CountDownLatch lossOf(Lock lock) {
        CountDownLatch lost = new CountDownLatch(1);
        lock.onLoss(lost::countDown);
        return lost;
    }
}
