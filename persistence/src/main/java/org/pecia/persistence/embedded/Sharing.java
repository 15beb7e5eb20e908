package org.pecia.persistence.embedded;

import java.io.IOException;
import java.net.Inet4Address;
import java.net.InetAddress;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.pecia.editing.files.LifeSign;
import org.pecia.editing.files.PrivateFiles;

/**
 * The settings with which the server runs while a process shares it with a team. They are in a file, so that they hold
 * whichever process starts it, and they lapse with the life sign of the one that shares.
 */
final class Sharing {
    /** 1,000 windows with two connections each, and a third while they read something long. */
    private static final int CONNECTIONS = 3_050;

    private static final String INCLUDE = "include_if_exists = '../sharing.conf'";
    private static final Pattern OWN = Pattern.compile("(?s)# (\\S+)\\nport = (\\d+)\\n.*");
    private static final String PROGRAMS = "# programs ";

    /** Who may connect from where. The server's own two logins stay on this computer, and all others come by TLS. */
    private static final String RULES = """
            host    all   all                      127.0.0.1/32 scram-sha-256
            host    all   pecia_server,pecia_owner all          reject
            hostssl pecia all                      all          scram-sha-256
            """;

    private final Path folder;
    private final Path file;

    Sharing(Path folder) {
        this.folder = folder;
        this.file = folder.resolve("sharing.conf");
    }

    OptionalInt port() throws IOException {
        return settings().stream()
                .mapToInt(own -> Integer.parseInt(own.group(2)))
                .findAny();
    }

    /** The folder of the PostgreSQL that serves, unless that is the bundled one. */
    Optional<Path> programs() throws IOException {
        return settings().stream()
                .flatMap(own -> own.group().lines())
                .filter(line -> line.startsWith(PROGRAMS))
                .map(line -> Path.of(URI.create(line.substring(PROGRAMS.length()))))
                .findAny();
    }

    boolean hasLapsed() throws IOException {
        Optional<Matcher> own = settings();
        return Files.exists(file)
                && (own.isEmpty() || !LifeSign.living(folder).contains(own.get().group(1)));
    }

    /** Returns the certificate's fingerprint. */
    String begin(String sign, InetAddress address, int port, ServerPrograms programs) throws IOException {
        if (Certificate.fingerprint(folder).isEmpty()) {
            Certificate.make(folder);
        }
        String addresses = address.isAnyLocalAddress()
                ? (address instanceof Inet4Address ? "0.0.0.0" : "*")
                : Stream.of("127.0.0.1", address.getHostAddress()).distinct().collect(Collectors.joining(","));
        Path settings = folder.resolve(Cluster.DATA).resolve("postgresql.conf");
        if (!Files.readString(settings, StandardCharsets.ISO_8859_1).contains(INCLUDE)) {
            Files.writeString(settings, "\n" + INCLUDE + "\n", StandardOpenOption.APPEND, StandardOpenOption.SYNC);
        }
        PrivateFiles.write(folder.resolve("sharing.hba"), RULES);
        PrivateFiles.write(
                file,
                String.join(
                        "\n",
                        "# " + sign,
                        "port = " + port,
                        "listen_addresses = '" + addresses + "'",
                        "max_connections = " + CONNECTIONS,
                        "shared_buffers = 256MB",
                        "ssl = on",
                        programs.bundled()
                                ? ""
                                : PROGRAMS + programs.folder().toUri().toASCIIString(),
                        // Unlike the other two, it is relative to where the server is started.
                        "hba_file = 'sharing.hba'",
                        "ssl_cert_file = '../" + Certificate.FILE + "'",
                        "ssl_key_file = '../" + Certificate.KEY + "'\n"));
        return Certificate.fingerprint(folder).orElseThrow();
    }

    void end() throws IOException {
        Files.deleteIfExists(file);
    }

    private Optional<Matcher> settings() throws IOException {
        return Files.exists(file)
                ? Optional.of(OWN.matcher(Files.readString(file))).filter(Matcher::matches)
                : Optional.empty();
    }
}
