package org.pecia.editing.text;

import com.ibm.icu.text.CharsetDetector;
import com.ibm.icu.text.CharsetMatch;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.Stream;

/** Works out the encoding of a file that does not say. One code page reads as well as another, so that is only ever a hint. */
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

    /** The likeliest legacy code page. Latin-1 is taken for the Windows page that extends it. */
    static String legacy(byte[] bytes) {
        return Arrays.stream(new CharsetDetector()
                        .setText(Arrays.copyOf(bytes, Math.min(SAMPLE, bytes.length)))
                        .detectAll())
                .map(CharsetMatch::getName)
                .filter(name -> !name.startsWith("UTF") && Charset.isSupported(name))
                .map(name -> name.equals("ISO-8859-1") ? "windows-1252" : name)
                .findFirst()
                .orElse("windows-1252");
    }
}
