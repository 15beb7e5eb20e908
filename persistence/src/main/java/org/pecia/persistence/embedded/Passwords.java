package org.pecia.persistence.embedded;

import java.io.IOException;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.Map;
import java.util.Optional;
import org.pecia.editing.files.PropertyFile;
import org.postgresql.util.PasswordUtil;

/** The random password of each login, in a file that only the folder's owner can read. */
final class Passwords {
    private static final int RANDOM_BYTES = 24;

    private final PropertyFile file;

    Passwords(Path file) {
        this.file = new PropertyFile(file);
    }

    static String random() {
        return HexFormat.of().formatHex(randomBytes());
    }

    /** What the server stores of a {@link #random} password. Nobody can guess one, so more rounds would only slow each login. */
    static String verifier(String password) {
        return PasswordUtil.encodeScramSha256(password.toCharArray(), 1, randomBytes());
    }

    private static byte[] randomBytes() {
        byte[] bytes = new byte[RANDOM_BYTES];
        new SecureRandom().nextBytes(bytes);
        return bytes;
    }

    Optional<String> of(String login) throws IOException {
        return Optional.ofNullable(file.read().get(login));
    }

    void put(String login, String password) throws IOException {
        Map<String, String> passwords = new HashMap<>(file.read());
        passwords.put(login, password);
        file.write(passwords);
    }
}
