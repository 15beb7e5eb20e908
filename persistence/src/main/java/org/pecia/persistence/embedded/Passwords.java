package org.pecia.persistence.embedded;

import java.io.IOException;
import java.io.StringReader;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.util.HexFormat;
import java.util.Optional;
import java.util.Properties;
import org.pecia.editing.files.PrivateFiles;

/** The random password of each login, in a file that only the folder's owner can read. */
final class Passwords {
    private static final int RANDOM_BYTES = 24;

    private final Path file;

    Passwords(Path file) {
        this.file = file;
    }

    static String random() {
        byte[] bytes = new byte[RANDOM_BYTES];
        new SecureRandom().nextBytes(bytes);
        return HexFormat.of().formatHex(bytes);
    }

    Optional<String> of(String login) throws IOException {
        return Optional.ofNullable(load().getProperty(login));
    }

    void put(String login, String password) throws IOException {
        Properties passwords = load();
        passwords.setProperty(login, password);
        StringWriter content = new StringWriter();
        passwords.store(content, null);
        PrivateFiles.write(file, content.toString());
    }

    private Properties load() throws IOException {
        Properties passwords = new Properties();
        if (Files.exists(file)) {
            passwords.load(new StringReader(Files.readString(file)));
        }
        return passwords;
    }
}
