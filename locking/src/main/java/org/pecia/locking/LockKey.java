package org.pecia.locking;

import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;

/**
 * A name in the forms that servers take. Programs of different versions must agree on these, so they never change.
 *
 * @param text at most 64 ASCII characters: the readable start of the name, and 160 bits of the hash
 * @param number the first 64 bits of the hash
 */
record LockKey(String text, long number) {
    private static final int READABLE = 23;

    /** Hashes UTF-16 units and lengths, so that no two strings, and no two splits of one, are alike. */
    static LockKey of(String namespace, String name, int permit) {
        ByteBuffer bytes = ByteBuffer.allocate(8 + 2 * (namespace.length() + name.length()));
        bytes.putInt(permit)
                .putInt(namespace.length())
                .asCharBuffer()
                .put(namespace)
                .put(name);
        try {
            byte[] hash = MessageDigest.getInstance("SHA-256").digest(bytes.array());
            StringBuilder text = new StringBuilder();
            for (int i = 0; i < Math.min(READABLE, name.length()); i++) {
                char c = name.charAt(i);
                text.append(c > ' ' && c < 127 ? c : '_');
            }
            return new LockKey(
                    text + ":" + HexFormat.of().formatHex(hash, 0, 20),
                    ByteBuffer.wrap(hash).getLong());
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException(e);
        }
    }
}
