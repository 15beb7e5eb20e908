package org.pecia.editing.word;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.pecia.editing.PeciaException;
import org.pecia.editing.image.Picture;
import org.pecia.editing.text.FileKind;

/**
 * A DOCX file as Markdown. Reading blocks, and opens nothing that the file refers to.
 *
 * @param images by the paths that the text uses
 */
public record WordFile(String markdown, Map<String, Picture> images) {
    private static final int MAX_BYTES = 200 << 20;
    private static final Pattern NAME = Pattern.compile("(?is).*\\.do[ct][xm]");

    /** Whether a file's name says that it is one. This reads nothing. */
    public static boolean isNamed(Path file) {
        return NAME.matcher(file.toString()).matches();
    }

    /** {@code warn} hears a sentence for each kind of thing that is left out or changed. */
    public static WordFile read(Path file, Consumer<String> warn) {
        try (InputStream in = Files.newInputStream(file)) {
            return read(in.readNBytes(MAX_BYTES + 1), file.toString(), warn);
        } catch (IOException e) {
            throw PeciaException.cannot("read " + file, e);
        }
    }

    /** {@code name} stands for the file in errors. */
    public static WordFile read(byte[] bytes, String name, Consumer<String> warn) {
        if (bytes.length > MAX_BYTES) {
            throw PeciaException.badInput(name + " is larger than 200 MB. Make its images smaller, or split it.");
        }
        FileKind kind = FileKind.of(bytes)
                .orElseThrow(() -> PeciaException.badInput(
                        name + (bytes.length == 0 ? " is empty." : " is not a Word file, or is damaged.")));
        if (kind != FileKind.DOCX && kind != FileKind.ZIP) {
            throw kind.refusal(name, "a DOCX file that Pecia can read");
        }
        try (Parts parts = Parts.open(bytes, name)) {
            Source source = new Source(parts);
            String markdown = new DocumentWriter(source).write();
            source.losses.report(warn);
            return new WordFile(markdown, Collections.unmodifiableMap(source.images));
        }
    }
}
