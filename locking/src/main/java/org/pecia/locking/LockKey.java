package org.pecia.locking;

import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;

/**
 * A name in the forms that servers take. Programs of different versions must agree on these, so they never change.
 * It has the first 160 bits of the name's hash.
 *
 * @param number the first 64 of them
 */
record LockKey(String name, long number, long middle, int last) {
    private static final int READABLE = 23;

    /** Finding the algorithm takes longer than hashing a name. */
    private static final ThreadLocal<MessageDigest> SHA_256 = ThreadLocal.withInitial(() -> {
        try {
            return MessageDigest.getInstance("SHA-256");
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException(e);
        }
    });

    /** Hashes UTF-16 units and lengths, so that no two strings, and no two splits of one, are alike. */
    static LockKey of(String namespace, String name, int permit) {
        ByteBuffer bytes = ByteBuffer.allocate(8 + 2 * (namespace.length() + name.length()));
        bytes.putInt(permit)
                .putInt(namespace.length())
                .asCharBuffer()
                .put(namespace)
                .put(name);
        ByteBuffer hash = ByteBuffer.wrap(SHA_256.get().digest(bytes.array()));
        return new LockKey(name, hash.getLong(), hash.getLong(), hash.getInt());
    }

    /** At most 64 ASCII characters: the readable start of the name, and the hash. */
    String text() {
        StringBuilder text = new StringBuilder();
        for (int i = 0; i < Math.min(READABLE, name.length()); i++) {
            char c = name.charAt(i);
            text.append(c > ' ' && c < 127 ? c : '_');
        }
        HexFormat hex = HexFormat.of();
        return text + ":" + hex.toHexDigits(number) + hex.toHexDigits(middle) + hex.toHexDigits(last);
    }
}
