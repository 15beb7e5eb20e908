package org.pecia.editing.text;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Optional;
import java.util.stream.Stream;

/** Recognises UTF-16 in a file that has no byte-order mark. */
final class Guess {
    private static final int SAMPLE = 64 << 10;

    private Guess() {}

    /** UTF-16 without a byte-order mark: its line ends and spaces put a NUL in every other place, and in those alone. */
    static Optional<Charset> wide(byte[] bytes) {
        return readable(bytes)
                .filter(charset -> {
                    String sample = sample(bytes, charset);
                    return sample.chars()
                                            .filter(c -> c == '\n' || c == '\r' || c == ' ')
                                            .count()
                                    * 60
                            >= sample.length();
                })
                .findFirst();
    }

    /** Whether it reads as UTF-16 at all, as a text with few spaces would. */
    static boolean mayBeWide(byte[] bytes) {
        return readable(bytes)
                .anyMatch(charset -> sample(bytes, charset)
                        .codePoints()
                        .limit(SAMPLE / 8)
                        .allMatch(c -> c != 0xFFFD
                                && Character.isDefined(c)
                                && Character.getType(c) != Character.PRIVATE_USE));
    }

    private static Stream<Charset> readable(byte[] bytes) {
        String narrow = sample(bytes, StandardCharsets.UTF_8);
        // Good UTF-8 with a stray NUL or two would otherwise come out as Chinese.
        if (narrow.chars().filter(c -> c == 0).count() * 3 < narrow.length()
                && narrow.chars().noneMatch(c -> c == 0xFFFD || (c > 0 && c < ' ' && !Character.isWhitespace(c)))) {
            return Stream.empty();
        }
        return Stream.of(StandardCharsets.UTF_16LE, StandardCharsets.UTF_16BE)
                .filter(charset -> bytes.length % 2 == 0
                        && sample(bytes, charset)
                                .chars()
                                .noneMatch(c -> c < ' ' && c != '\n' && c != '\r' && c != '\t' && c != '\f'));
    }

    private static String sample(byte[] bytes, Charset charset) {
        return new String(bytes, 0, Math.min(SAMPLE, bytes.length), charset);
    }
}
