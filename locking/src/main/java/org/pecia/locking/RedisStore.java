package org.pecia.locking;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import redis.clients.jedis.UnifiedJedis;
import redis.clients.jedis.exceptions.JedisAccessControlException;
import redis.clients.jedis.exceptions.JedisConnectionException;
import redis.clients.jedis.exceptions.JedisException;

/** Locks as hashes in Redis. Each step is one run of the script {@code redis-locks.lua}, which describes what is stored. */
record RedisStore(UnifiedJedis redis) implements ExpiringStore {
    /** The braces keep all keys in one slot of a cluster, so that a script may use them together. */
    private static final String PREFIX = "{pecia-lock}:";

    private static final String SCRIPT = script();
    private static final long NEVER = 0;

    @Override
    public Answer tryTake(LockSpec spec, Duration lasts, String host, long pid) throws SQLException {
        Object answer = run(
                spec,
                "take",
                spec.shared(),
                spec.permits(),
                millis(spec.stealAfter()),
                millis(lasts),
                System.getProperty("user.name", ""),
                host,
                pid);
        return answer instanceof List<?> busy
                ? new Busy(busy.stream().map(place -> name(spec, place)).collect(Collectors.toSet()))
                : new Granted(number(answer));
    }

    @Override
    public List<LockHolder> holders(LockSpec spec) throws SQLException {
        List<LockHolder> holders = new ArrayList<>();
        for (Object each : (List<?>) run(spec, "holders")) {
            List<?> row = (List<?>) each;
            long until = number(row.get(6));
            holders.add(new LockHolder(
                    name(spec, row.get(0)),
                    number(row.get(1)) == 1,
                    row.get(2).toString(),
                    row.get(3).toString(),
                    number(row.get(4)),
                    Instant.ofEpochMilli(number(row.get(5))),
                    until == NEVER ? null : Instant.ofEpochMilli(until),
                    number(row.get(7))));
        }
        holders.sort(Comparator.comparingLong(LockHolder::token));
        return List.copyOf(holders);
    }

    @Override
    public boolean holds(LockSpec spec, long token) throws SQLException {
        return ask(spec, "holds", token);
    }

    @Override
    public boolean renewFor(LockSpec spec, long token, Duration fromNow) throws SQLException {
        return ask(spec, "renew", token, "now", fromNow.toMillis());
    }

    @Override
    public boolean renewUntil(LockSpec spec, long token, Instant time) throws SQLException {
        return ask(spec, "renew", token, "epoch", time.toEpochMilli());
    }

    @Override
    public boolean extendBy(LockSpec spec, long token, Duration time) throws SQLException {
        return ask(spec, "renew", token, "end", time.toMillis());
    }

    @Override
    public boolean release(LockSpec spec, long token) throws SQLException {
        return ask(spec, "release", token);
    }

    private boolean ask(LockSpec spec, Object... arguments) throws SQLException {
        return number(run(spec, arguments)) == 1;
    }

    private Object run(LockSpec spec, Object... arguments) throws SQLException {
        List<String> keys = Stream.concat(
                        spec.names().stream().map(name -> spec.key(name).text()), Stream.of("token"))
                .map(key -> PREFIX + key)
                .toList();
        try {
            return redis.eval(
                    SCRIPT, keys, Stream.of(arguments).map(String::valueOf).toList());
        } catch (JedisException e) {
            throw new SQLException(e.getMessage(), state(e), e);
        }
    }

    private static String state(JedisException failure) {
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            if (cause instanceof JedisConnectionException) {
                return "08006";
            } else if (cause instanceof JedisAccessControlException) {
                return "28000";
            }
        }
        return "HY000";
    }

    private static String name(LockSpec spec, Object place) {
        return spec.names().get((int) number(place) - 1);
    }

    private static long number(Object answer) {
        return Long.parseLong(answer.toString());
    }

    private static long millis(@Nullable Duration time) {
        return time == null || time.compareTo(Deadline.FOREVER) >= 0 ? NEVER : time.toMillis();
    }

    private static String script() {
        try (InputStream in = Objects.requireNonNull(RedisStore.class.getResourceAsStream("redis-locks.lua"))) {
            return new String(in.readAllBytes(), UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
