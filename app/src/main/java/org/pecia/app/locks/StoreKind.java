package org.pecia.app.locks;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.pecia.editing.PeciaException;

/** A server other than PostgreSQL, by the scheme of its URL. */
public enum StoreKind {
    REDIS("Redis", 6379),
    REDISS("Redis", 6379),
    MYSQL("MySQL", 3306),
    MARIADB("MariaDB", 3306);

    private final String product;
    private final int port;

    StoreKind(String product, int port) {
        this.product = product;
        this.port = port;
    }

    public static Optional<StoreKind> of(@Nullable String url) {
        String start = url == null ? "" : url.strip().toLowerCase(Locale.ROOT);
        return Arrays.stream(values())
                .filter(kind -> start.startsWith(kind.scheme() + ":", start.startsWith("jdbc:") ? "jdbc:".length() : 0))
                .findFirst();
    }

    /** Fails if the URL is that of such a server. */
    public static void refuse(@Nullable String url, String why) {
        Optional<StoreKind> kind = of(url);
        if (kind.isPresent()) {
            throw PeciaException.badInput("A " + kind.get().scheme() + ":// URL is only for `pecia lock run`. " + why);
        }
    }

    String scheme() {
        return name().toLowerCase(Locale.ROOT);
    }

    String product() {
        return product;
    }

    int port() {
        return port;
    }

    boolean isRedis() {
        return this == REDIS || this == REDISS;
    }
}
