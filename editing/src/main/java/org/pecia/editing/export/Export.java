package org.pecia.editing.export;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.pecia.editing.document.DocumentInfo;

/**
 * What to export.
 *
 * @param revision null for the latest
 * @param section the name of the section whose subtree is wanted, or null for the whole document
 * @param contents whether to add a table of contents
 * @param review whether a DOCX of the latest text gets the open threads and suggestions
 */
public record Export(
        DocumentInfo document,
        @Nullable Long revision,
        @Nullable String section,
        Format format,
        boolean contents,
        boolean review) {
    public Export(
            DocumentInfo document, @Nullable Long revision, @Nullable String section, Format format, boolean contents) {
        this(document, revision, section, format, contents, false);
    }

    public enum Format {
        MD,
        HTML,
        DOCX,
        PDF;

        public String extension() {
            return name().toLowerCase(Locale.ROOT);
        }

        public static Optional<Format> of(Path file) {
            String name =
                    String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT).replaceFirst("\\.htm$", ".html");
            return Arrays.stream(values())
                    .filter(format -> name.endsWith("." + format.extension()))
                    .findAny();
        }
    }
}
