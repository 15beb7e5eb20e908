package org.pecia.editing.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.charset.Charset;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** How a document's file was written, so that an export can write it the same way. */
public record FileFormat(Charset charset, boolean byteOrderMark, LineEnd lineEnd) {
    public static final FileFormat PLAIN = new FileFormat(UTF_8, false, LineEnd.LF);

    /** This format in UTF-8. Another encoding's byte-order mark has no meaning there. */
    public FileFormat inUtf8() {
        return charset.equals(UTF_8) ? this : new FileFormat(UTF_8, false, lineEnd);
    }

    /**
     * Puts the file's line ends back.
     *
     * @param lineEnds one {@link LineEnd#code} a line, or null where all are this format's
     */
    public String restoreLineEnds(String text, @Nullable String lineEnds) {
        if (lineEnds == null) {
            return text.replace("\n", lineEnd.characters());
        }
        StringBuilder restored = new StringBuilder(text.length());
        int line = 0;
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (c == '\n') {
                restored.append(
                        (line < lineEnds.length() ? LineEnd.of(lineEnds.charAt(line++)) : lineEnd).characters());
            } else {
                restored.append(c);
            }
        }
        return restored.toString();
    }

    public boolean canEncode(String text) {
        return charset.canEncode() && charset.newEncoder().canEncode(text);
    }

    /** This format, or UTF-8 with a warning if the text of a file no longer fits it. */
    public FileFormat fitting(String text, String file, Consumer<String> warn) {
        if (charset.equals(UTF_8) || canEncode(text)) {
            return this;
        }
        warn.accept("The text no longer fits " + charset + ", so " + file + " is in UTF-8.");
        return inUtf8();
    }

    public byte[] encode(String text) {
        return (byteOrderMark ? '\uFEFF' + text : text).getBytes(charset);
    }
}
