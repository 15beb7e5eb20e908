package org.pecia.app.locks;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import java.net.URLDecoder;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.pecia.editing.PeciaException;

/**
 * The URL of a Redis, MySQL or MariaDB server. No message quotes it, as it may hold a password.
 *
 * @param host an IPv6 address keeps its brackets
 * @param database empty for none
 */
public record StoreUrl(
        StoreKind kind,
        @Nullable String login,
        @Nullable String password,
        String host,
        int port,
        String database,
        Map<String, String> options) {
    static final String SSL_MODE = "sslmode";
    static final String ROOT_CERTIFICATE = "sslrootcert";
    static final String FETCH_KEY = "allowPublicKeyRetrieval";
    static final String KEY_FILE = "serverRsaPublicKeyFile";

    /** No {@code @} may follow the host, so a password with a bare {@code /} or {@code ?} is never taken for a host. */
    private static final Pattern FORM = Pattern.compile(
            "(?i)(?:jdbc:)?\\w+://(?:(?<login>[^:/?]*)(?::(?<password>[^/?]*))?@)?"
                    + "(?<host>[\\w.-]*|\\[[\\p{XDigit}:.]+\\])(?::(?<port>\\d{1,5}))?(?:/(?<database>[^/?@]*))?(?:\\?(?<query>[^@]*))?");

    private static final Pattern LOOPBACK = Pattern.compile("(?i)localhost|127(\\.\\d+){3}|\\[::1\\]");
    private static final int LAST_PORT = 65_535;

    public static StoreUrl parse(StoreKind kind, String url) {
        Matcher parts = FORM.matcher(url.strip());
        if (!parts.matches()) {
            throw malformed(kind);
        }
        int port = parts.group("port") == null ? kind.port() : Integer.parseInt(parts.group("port"));
        if (port < 1 || port > LAST_PORT) {
            throw malformed(kind);
        }
        Map<String, String> options = options(kind, requireNonNullElse(parts.group("query"), ""));
        String login = requireNonNullElse(options.remove("user"), decode(kind, parts.group("login")));
        String password = requireNonNullElse(options.remove("password"), decode(kind, parts.group("password")));
        return new StoreUrl(
                kind,
                login.isEmpty() ? null : login,
                password.isEmpty() ? null : password,
                parts.group("host").isEmpty() ? "localhost" : parts.group("host"),
                port,
                decode(kind, parts.group("database")),
                Map.copyOf(options));
    }

    private static Map<String, String> options(StoreKind kind, String query) {
        List<String> known = switch (kind) {
            case REDIS -> List.of("user", "password");
            case REDISS -> List.of("user", "password", SSL_MODE, ROOT_CERTIFICATE);
            case MYSQL, MARIADB -> List.of("user", "password", SSL_MODE, ROOT_CERTIFICATE, FETCH_KEY, KEY_FILE);
        };
        Map<String, String> options = new HashMap<>();
        for (String pair : query.split("&", -1)) {
            if (pair.isEmpty()) {
                continue;
            }
            String[] sides = pair.split("=", 2);
            // What follows a password may be the rest of it, after a bare &.
            String shown = options.containsKey("password") ? "what follows its password" : "the option " + sides[0];
            String name = known.stream()
                    .filter(sides[0].replace("-", "")::equalsIgnoreCase)
                    .findFirst()
                    .orElseThrow(() -> PeciaException.badInput("A " + kind.scheme() + ":// URL does not take " + shown
                            + ". It takes " + String.join(", ", known) + "."
                            + (kind == StoreKind.REDIS ? " For TLS, write rediss://." : "")));
            options.put(name, decode(kind, sides.length > 1 ? sides[1] : ""));
        }
        return options;
    }

    private static String decode(StoreKind kind, @Nullable String text) {
        try {
            return text == null ? "" : URLDecoder.decode(text.replace("+", "%2B"), UTF_8);
        } catch (IllegalArgumentException e) {
            throw malformed(kind);
        }
    }

    private static PeciaException malformed(StoreKind kind) {
        return PeciaException.badInput(
                "The URL is not valid. Write it as " + kind.scheme()
                        + "://LOGIN:PASSWORD@HOST:PORT/DATABASE, with one host. In a password, write / ? @ and % as %2F %3F %40 and %25.");
    }

    public StoreUrl withLogin(@Nullable String name) {
        return new StoreUrl(kind, name, password, host, port, database, options);
    }

    StoreUrl withPassword(@Nullable String secret) {
        return new StoreUrl(kind, login, secret, host, port, database, options);
    }

    boolean isLoopback() {
        return LOOPBACK.matcher(host).matches();
    }

    /** Redis goes by its scheme. For the others, as for PostgreSQL, another computer's certificate is checked unless the URL says not to. */
    Tls tls() {
        String mode = options.get(SSL_MODE);
        if (mode != null) {
            return Tls.of(mode);
        }
        boolean plain =
                kind.isRedis() ? kind == StoreKind.REDIS : isLoopback() && !options.containsKey(ROOT_CERTIFICATE);
        return plain ? Tls.NONE : Tls.CHECK_ISSUER_AND_HOST;
    }

    /** A record would print the password. */
    @Override
    public String toString() {
        return kind.product() + " at " + host + ":" + port;
    }
}
