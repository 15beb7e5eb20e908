package org.pecia.app.locks;

import java.io.ByteArrayInputStream;
import java.sql.SQLException;
import java.time.Duration;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.Optional;
import org.pecia.editing.PeciaException;
import org.pecia.locking.Lock;
import org.pecia.locking.LockHolder;
import org.pecia.locking.Locks;
import org.pecia.locking.RedisLocks;
import org.pecia.persistence.OperatorLocks;
import redis.clients.jedis.ConnectionPoolConfig;
import redis.clients.jedis.DefaultJedisClientConfig;
import redis.clients.jedis.Jedis;
import redis.clients.jedis.JedisClientConfig;
import redis.clients.jedis.RedisClient;
import redis.clients.jedis.SslOptions;
import redis.clients.jedis.SslVerifyMode;
import redis.clients.jedis.exceptions.JedisConnectionException;
import redis.clients.jedis.exceptions.JedisException;

/** Expiring locks in one Redis server. */
record RedisLockStore(StoreUrl url, RedisClient client, Locks locks) implements LockStore {
    private static final int TIMEOUT_MILLIS = 5000;

    static LockStore open(StoreUrl url) {
        JedisClientConfig settings = settings(url);
        // The pool would not say why a connection fails its test.
        try (Jedis first = new Jedis(url.host(), url.port(), settings)) {
            first.ping();
        } catch (JedisException e) {
            throw explain(url, e);
        }
        ConnectionPoolConfig pool = new ConnectionPoolConfig();
        // The lock outlives its connections, so one that has broken must not pass for a loss.
        pool.setTestOnBorrow(true);
        pool.setJmxEnabled(false);
        RedisClient client = RedisClient.builder()
                .hostAndPort(url.host(), url.port())
                .clientConfig(settings)
                .poolConfig(pool)
                .build();
        return new RedisLockStore(url, client, RedisLocks.expiring(client));
    }

    private static JedisClientConfig settings(StoreUrl url) {
        if (!url.database().matches("\\d{0,9}")) {
            throw PeciaException.badInput(
                    "A Redis database is a number, as in " + url.kind().scheme() + "://HOST/0.");
        }
        DefaultJedisClientConfig.Builder settings = DefaultJedisClientConfig.builder()
                .serverDefaultProtocol()
                .timeoutMillis(TIMEOUT_MILLIS)
                .user(url.login())
                .password(url.password())
                .database(url.database().isEmpty() ? 0 : Integer.parseInt(url.database()));
        if (url.tls() != Tls.NONE) {
            SslOptions.Builder tls = SslOptions.builder()
                    .sslVerifyMode(
                            switch (url.tls()) {
                                case CHECK_ISSUER_AND_HOST -> SslVerifyMode.FULL;
                                case CHECK_ISSUER -> SslVerifyMode.CA;
                                case UNCHECKED, NONE -> SslVerifyMode.INSECURE;
                            });
            Optional.ofNullable(url.options().get(StoreUrl.ROOT_CERTIFICATE))
                    .map(RootCertificates::read)
                    .ifPresent(roots -> tls.trustStoreType(RootCertificates.STORE_TYPE)
                            .truststore(() -> new ByteArrayInputStream(roots.trustStore()), new char[0]));
            settings.sslOptions(tls.build());
        }
        return settings.build();
    }

    @Override
    public Optional<Lock> take(String name, boolean shared, int permits, Duration patience)
            throws InterruptedException {
        try {
            return OperatorLocks.request(locks, name, shared, permits)
                    .tryAcquire(patience)
                    .lock();
        } catch (SQLException e) {
            throw explain(url, e);
        }
    }

    @Override
    public List<LockHolder> holders(String name, int permits) {
        try {
            return OperatorLocks.request(locks, name, false, permits).holders();
        } catch (SQLException e) {
            throw explain(url, e);
        }
    }

    @Override
    public String describe(LockHolder holder) {
        return holder.login() + " (pid " + holder.pid() + (holder.host().isEmpty() ? "" : " on " + holder.host()) + ")";
    }

    @Override
    public String causesOfLoss() {
        return "Redis no longer has it, or was silent for too long";
    }

    @Override
    public void close() {
        client.close();
    }

    private static PeciaException explain(StoreUrl url, Exception failure) {
        if (Failures.has(failure, JedisConnectionException.class)
                || Failures.has(failure, NoSuchElementException.class)) {
            return Failures.unreachable(url, failure);
        }
        String said = Failures.answer(failure);
        String code = said.substring(0, Math.max(0, said.indexOf(' ')));
        if (code.equals("NOAUTH") || code.equals("WRONGPASS")) {
            return Failures.refusedLogin(url, failure);
        } else if (said.contains("without any password configured")) {
            return new PeciaException(
                    PeciaException.Kind.NOT_PERMITTED, url + " has no password. Leave it out.", failure);
        } else if (code.equals("NOPERM") || code.equals("DENIED") || said.contains("The user executing the script")) {
            return new PeciaException(
                    PeciaException.Kind.NOT_PERMITTED,
                    url + " does not permit this: " + Failures.quote(url, failure),
                    failure);
        } else if (said.contains("DB index is out of range")) {
            return Failures.unreachable(url, "it has no database " + url.database() + ".", failure);
        }
        return Failures.unreachable(
                url,
                switch (code) {
                    case "READONLY" -> "it is a replica. Give the primary's address.";
                    case "MOVED", "CLUSTERDOWN" -> "it is a node of a cluster, and `lock run` needs a single server.";
                    default -> "it answers: " + Failures.quote(url, failure);
                },
                failure);
    }
}
