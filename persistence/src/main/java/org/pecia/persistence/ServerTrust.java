package org.pecia.persistence;

import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Properties;
import java.util.regex.Pattern;
import org.pecia.editing.PeciaException;
import org.pecia.editing.system.OperatingSystem;
import org.pecia.persistence.Endpoint.Protection;

/** Decides how a server must prove who it is, and what it is told of a password. */
final class ServerTrust {
    private static final Pattern LOOPBACK = Pattern.compile("(?i)(localhost|127(\\.\\d+){3}|\\[::1\\])(:\\d+)?");
    private static final String JAVAS_AUTHORITIES = "org.postgresql.ssl.DefaultJavaSSLFactory";

    private ServerTrust() {}

    /** Completes the driver's settings. Its own defaults check no certificate, and tell the password to whoever asks. */
    static Protection secure(Properties properties, String hosts) {
        boolean loopback = Arrays.stream(hosts.split(",", -1)).allMatch(LOOPBACK.asMatchPredicate());
        String fingerprint = properties.getProperty(PinnedCertificate.PROPERTY);
        if (fingerprint != null) {
            pin(properties, fingerprint);
            return Protection.PINNED;
        }
        // As libpq has it, and hosted services print it.
        if (properties.remove("sslrootcert", "system")) {
            properties.putIfAbsent("sslmode", "verify-full");
            properties.putIfAbsent("sslfactory", JAVAS_AUTHORITIES);
        }
        if (!loopback && !properties.containsKey("ssl")) {
            properties.putIfAbsent("sslmode", "verify-full");
        }
        boolean asksForTls = List.of("", "true")
                .contains(properties.getProperty("ssl", "false").toLowerCase(Locale.ROOT));
        String mode = properties.getProperty("sslmode", asksForTls ? "verify-full" : "prefer");
        if (!mode.startsWith("verify")) {
            properties.putIfAbsent("requireAuth", "!password");
            return loopback ? Protection.LOCAL : Protection.NONE;
        }
        if (!properties.containsKey("sslrootcert")
                && !properties.containsKey("sslcert")
                && !Files.exists(OperatingSystem.current().rootCertificate(System.getenv()))) {
            properties.putIfAbsent("sslfactory", JAVAS_AUTHORITIES);
        }
        return Protection.VERIFIED;
    }

    private static void pin(Properties properties, String fingerprint) {
        String digits = fingerprint.toLowerCase(Locale.ROOT).replaceAll("^sha-?256|[:\\s]", "");
        if (!digits.matches("\\p{XDigit}{64}")) {
            throw PeciaException.badInput(
                    "The address's fingerprint is not whole. Copy the whole line that `pecia serve` prints.");
        }
        properties.setProperty(PinnedCertificate.PROPERTY, digits);
        properties.setProperty("sslmode", "require");
        properties.setProperty("sslfactory", PinnedCertificate.class.getName());
        properties.setProperty("gssEncMode", "disable");
    }
}
