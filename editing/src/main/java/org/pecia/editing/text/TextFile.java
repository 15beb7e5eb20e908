package org.pecia.editing.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.pecia.editing.PeciaException;

/**
 * A file's content as LF text, and what it takes to write the same bytes again. All input is decoded here.
 *
 * @param lineEnds one {@link LineEnd#code} for each line end of the text
 */
public record TextFile(String text, FileFormat format, String lineEnds) {

    // UTF-32LE comes before UTF-16LE, whose mark is its prefix.
    private static final List<Charset> MARKED = List.of(
            UTF_8,
            Charset.forName("UTF-32LE"),
            Charset.forName("UTF-32BE"),
            StandardCharsets.UTF_16LE,
            StandardCharsets.UTF_16BE);

    public static TextFile of(String text) {
        return scan(text, UTF_8, false);
    }

    public static TextFile read(Path file, @Nullable Charset encoding) {
        try (InputStream in = Files.newInputStream(file)) {
            return read(in, file.toString(), encoding);
        } catch (IOException e) {
            throw PeciaException.cannot("read " + file, e);
        }
    }

    /** Decodes by the byte-order mark, else by {@code encoding}, else as UTF-16 if it plainly is, else as UTF-8. */
    public static TextFile read(InputStream in, String name, @Nullable Charset encoding) throws IOException {
        byte[] bytes = in.readNBytes(Limits.DOCUMENT_BYTES + 1);
        Optional<FileKind> other = FileKind.of(bytes);
        if (other.isPresent()) {
            throw other.get().refusal(name, "text");
        }
        if (bytes.length > Limits.DOCUMENT_BYTES) {
            throw PeciaException.badInput(name + " is larger than 50 MB. Split it into several documents.");
        }
        for (Charset charset : MARKED) {
            byte[] mark = "\uFEFF".getBytes(charset);
            if (bytes.length >= mark.length && Arrays.equals(bytes, 0, mark.length, mark, 0, mark.length)) {
                return scan(decode(bytes, mark.length, charset, name), charset, true);
            }
        }
        boolean hasNul = IntStream.range(0, Math.min(bytes.length, 4096)).anyMatch(i -> bytes[i] == 0);
        Charset charset =
                encoding != null ? encoding : hasNul ? Guess.wide(bytes).orElse(UTF_8) : UTF_8;
        return scan(decode(bytes, 0, charset, name), charset, false);
    }

    private static String decode(byte[] bytes, int start, Charset charset, String name) {
        ByteBuffer in = ByteBuffer.wrap(bytes, start, bytes.length - start);
        if (new String(bytes, start, bytes.length - start, charset).indexOf(0) >= 0) {
            throw PeciaException.badInput(name + " holds NUL bytes, so it is a binary file and not text."
                    + (Guess.mayBeWide(bytes)
                            ? " If it is UTF-16 without a byte-order mark, say so with --encoding UTF-16LE or UTF-16BE."
                            : ""));
        }
        try {
            return charset.newDecoder().decode(in).toString();
        } catch (CharacterCodingException e) {
            if (IntStream.range(0, Math.min(bytes.length, 4096))
                                    .filter(i -> bytes[i] > 0 && bytes[i] < '\t')
                                    .count()
                            > 4
                    && charset.equals(UTF_8)) {
                throw PeciaException.badInput(name + " is a binary file and not text.");
            }
            int line = 1 + Lines.count(Lines.toLf(new String(bytes, start, in.position() - start, charset)));
            throw PeciaException.badInput(name + " is not valid " + charset + " in line " + line
                    + ". Save it as UTF-8, or name its encoding with --encoding. It may be "
                    + CodePages.likeliest(bytes)
                    + ".");
        }
    }

    private static TextFile scan(String raw, Charset charset, boolean marked) {
        StringBuilder lineEnds = new StringBuilder();
        for (int i = 0; i < raw.length(); i++) {
            if (raw.charAt(i) == '\n') {
                lineEnds.append((i > 0 && raw.charAt(i - 1) == '\r' ? LineEnd.CRLF : LineEnd.LF).code());
            } else if (raw.charAt(i) == '\r' && !raw.startsWith("\n", i + 1)) {
                lineEnds.append(LineEnd.CR.code());
            }
        }
        Map<LineEnd, Long> counts = new EnumMap<>(LineEnd.class);
        Arrays.stream(LineEnd.values())
                .forEach(end -> counts.put(
                        end, lineEnds.chars().filter(code -> code == end.code()).count()));
        LineEnd usual =
                Collections.max(counts.entrySet(), Map.Entry.comparingByValue()).getKey();
        return new TextFile(Lines.toLf(raw), new FileFormat(charset, marked, usual), lineEnds.toString());
    }

    /** The line ends of some lines, or null where they are all the usual one. */
    public @Nullable String unusualLineEnds(int firstLine, int count) {
        String ends = lineEnds.substring(firstLine, firstLine + count);
        return ends.chars().allMatch(code -> code == format.lineEnd().code()) ? null : ends;
    }
}
