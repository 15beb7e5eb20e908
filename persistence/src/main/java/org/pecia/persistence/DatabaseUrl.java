package org.pecia.persistence;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.net.URLDecoder;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.pecia.editing.PeciaException;
import org.pecia.persistence.Endpoint.Protection;
import org.postgresql.Driver;

/** A PostgreSQL server named by a URL, with the driver's settings that every connection of Pecia needs. */
public final class DatabaseUrl implements Endpoint {
    private static final Pattern FORM = Pattern.compile(
            "(?:jdbc:)?postgres(?:ql)?://(?:(?<user>[^:/?]*)(?::(?<password>[^/?]*))?@)?(?<hosts>[^/?@]*)(?:/(?<database>[^?]*))?(?:\\?(?<query>.*))?");

    /** What comes along when an address is copied from `pecia serve` or from a hosted service's console. */
    private static final Pattern COPIED = Pattern.compile("(?:ready\\s+|psql\\s+|[A-Z_]+=)?(['\"]?)(?<url>.*)\\1");

    /** Settings that guard the login, which the driver would pass over under libpq's names. */
    private static final Map<String, String> DRIVERS_NAMES =
            Map.of("channel_binding", "channelBinding", "require_auth", "requireAuth");

    private final String jdbcUrl;
    private final String description;
    private final Properties properties;
    private final Protection protection;

    private DatabaseUrl(String jdbcUrl, String description, Properties properties, Protection protection) {
        this.jdbcUrl = jdbcUrl;
        this.description = description;
        this.properties = properties;
        this.protection = protection;
    }

    /**
     * Reads a {@code postgresql://} or {@code jdbc:postgresql://} URL.
     *
     * @param user overrides the URL's; without either, it is the OS user
     * @param password overrides the URL's; without either, the driver looks in .pgpass
     */
    public static DatabaseUrl parse(String url, @Nullable String user, @Nullable String password) {
        Matcher parts = FORM.matcher(bare(url));
        if (!parts.matches()) {
            throw malformed(null);
        }
        Properties properties = new Properties();
        properties.putAll(Map.of(
                "user",
                System.getProperty("user.name"),
                "ApplicationName",
                "Pecia",
                // A standby grants advisory locks of its own.
                "targetServerType",
                "primary",
                // A standby that has been promoted is found at once.
                "hostRecheckSeconds",
                "1",
                "connectTimeout",
                "5",
                "socketTimeout",
                "15",
                "tcpKeepAlive",
                "true"));
        try {
            for (String pair : requireNonNullElse(parts.group("query"), "").split("&", -1)) {
                int equals = pair.indexOf('=');
                if (equals > 0) {
                    String name = pair.substring(0, equals);
                    properties.setProperty(
                            DRIVERS_NAMES.getOrDefault(name, name),
                            URLDecoder.decode(pair.substring(equals + 1), UTF_8));
                }
            }
            override(properties, "user", user, parts.group("user"));
            override(properties, "password", password, parts.group("password"));
        } catch (IllegalArgumentException e) {
            throw malformed(e);
        }
        String hosts = parts.group("hosts").isEmpty() ? "localhost" : parts.group("hosts");
        String place = hosts + "/" + requireNonNullElse(parts.group("database"), "");
        String jdbcUrl = "jdbc:postgresql://" + place;
        Protection protection = ServerTrust.secure(properties, hosts);
        if (Driver.parseURL(jdbcUrl, properties) == null) {
            throw malformed(null);
        }
        return new DatabaseUrl(jdbcUrl, "the database at " + place, properties, protection);
    }

    private static String bare(String url) {
        Matcher copied = COPIED.matcher(url.strip());
        return copied.matches() ? copied.group("url") : url;
    }

    /** The URL as it may be stored or shown. */
    public static String withoutPassword(String url) {
        return bare(url)
                .replaceFirst("(://[^:/?]*):[^/?]*@", "$1@")
                .replaceAll("(?<=[?&])(ssl)?password=[^&]*&?", "")
                .replaceFirst("[?&]$", "");
    }

    public Optional<String> fingerprint() {
        return Optional.ofNullable(properties.getProperty(PinnedCertificate.PROPERTY));
    }

    public boolean hasPassword() {
        return properties.containsKey("password");
    }

    @Override
    public Protection protection() {
        return protection;
    }

    private static void override(Properties properties, String key, @Nullable String given, @Nullable String encoded) {
        if (given != null) {
            properties.setProperty(key, given);
        } else if (encoded != null && !encoded.isEmpty()) {
            properties.setProperty(key, URLDecoder.decode(encoded.replace("+", "%2B"), UTF_8));
        }
    }

    /** The URL is left out of the message, as it may hold a password. */
    private static PeciaException malformed(@Nullable Exception cause) {
        return new PeciaException(
                PeciaException.Kind.BAD_INPUT,
                "The database URL is not valid. Write it as postgresql://LOGIN@HOST:PORT/DATABASE.",
                cause);
    }

    @Override
    public Connection connect() throws SQLException {
        return requireNonNull(new Driver().connect(jdbcUrl, properties));
    }

    @Override
    public String login() {
        return properties.getProperty("user");
    }

    @Override
    public String describe() {
        return description;
    }
}
