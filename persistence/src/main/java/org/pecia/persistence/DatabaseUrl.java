package org.pecia.persistence;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.net.URLDecoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.pecia.editing.PeciaException;
import org.postgresql.Driver;

/** A PostgreSQL server named by a URL, with the driver's settings that every connection of Pecia needs. */
public final class DatabaseUrl implements Endpoint {
    private static final Pattern FORM = Pattern.compile(
            "(?:jdbc:)?postgres(?:ql)?://(?:(?<user>[^:/?]*)(?::(?<password>[^/?]*))?@)?(?<hosts>[^/?@]*)(?:/(?<database>[^?]*))?(?:\\?(?<query>.*))?");

    private static final Pattern LOOPBACK = Pattern.compile("(?i)(localhost|127(\\.\\d+){3}|\\[::1\\])(:\\d+)?");

    private final String jdbcUrl;
    private final String description;
    private final Properties properties;

    private DatabaseUrl(String jdbcUrl, String description, Properties properties) {
        this.jdbcUrl = jdbcUrl;
        this.description = description;
        this.properties = properties;
    }

    /**
     * Reads a {@code postgresql://} or {@code jdbc:postgresql://} URL.
     *
     * @param user overrides the URL's; without either, it is the OS user
     * @param password overrides the URL's; without either, the driver looks in .pgpass
     */
    public static DatabaseUrl parse(String url, @Nullable String user, @Nullable String password) {
        Matcher parts = FORM.matcher(url.strip());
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
                    properties.setProperty(
                            pair.substring(0, equals), URLDecoder.decode(pair.substring(equals + 1), UTF_8));
                }
            }
            override(properties, "user", user, parts.group("user"));
            override(properties, "password", password, parts.group("password"));
        } catch (IllegalArgumentException e) {
            throw malformed(e);
        }
        String place = (parts.group("hosts").isEmpty() ? "localhost" : parts.group("hosts")) + "/"
                + requireNonNullElse(parts.group("database"), "");
        String jdbcUrl = "jdbc:postgresql://" + place;
        secure(
                properties,
                Arrays.stream(place.substring(0, place.indexOf('/')).split(",", -1))
                        .allMatch(LOOPBACK.asMatchPredicate()));
        if (Driver.parseURL(jdbcUrl, properties) == null) {
            throw malformed(null);
        }
        return new DatabaseUrl(jdbcUrl, "the database at " + place, properties);
    }

    /** The driver's own default checks no certificate. So a remote host's is checked, unless the URL names an sslmode itself. */
    private static void secure(Properties properties, boolean loopback) {
        String pin = properties.getProperty(PinnedCertificate.PROPERTY);
        if (pin != null) {
            String digits = pin.toLowerCase(Locale.ROOT).replaceAll("^sha-?256|[:\\s]", "");
            if (!digits.matches("\\p{XDigit}{64}")) {
                throw PeciaException.badInput(
                        "The address's fingerprint is not whole. Copy the whole line that `pecia serve` prints.");
            }
            properties.putAll(Map.of(
                    PinnedCertificate.PROPERTY,
                    digits,
                    "sslmode",
                    "require",
                    "sslfactory",
                    PinnedCertificate.class.getName(),
                    "gssEncMode",
                    "disable"));
        } else if (!loopback && !properties.containsKey("sslmode") && !properties.containsKey("ssl")) {
            properties.setProperty("sslmode", "verify-full");
        }
        boolean ownRoots = properties.containsKey("sslrootcert")
                || Files.exists(Path.of(System.getProperty("user.home"), ".postgresql", "root.crt"));
        if (properties.getProperty("sslmode", "").startsWith("verify")
                && !ownRoots
                && !properties.containsKey("sslcert")) {
            properties.putIfAbsent("sslfactory", "org.postgresql.ssl.DefaultJavaSSLFactory");
        }
    }

    /** The URL as it may be stored or shown. */
    public static String withoutPassword(String url) {
        return url.strip()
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
        return fingerprint().isPresent()
                ? Protection.PINNED
                : properties
                                .getProperty("sslmode", properties.containsKey("ssl") ? "verify-full" : "")
                                .startsWith("verify")
                        ? Protection.VERIFIED
                        : Arrays.stream(jdbcUrl.split("/", -1)[2].split(",", -1))
                                        .allMatch(LOOPBACK.asMatchPredicate())
                                ? Protection.LOCAL
                                : Protection.NONE;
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
