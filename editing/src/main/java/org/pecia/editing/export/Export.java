package org.pecia.editing.export;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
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

        /** Says so if a file of this format has the extension of another. */
        void checkName(Path file, Consumer<String> warn) {
            if (of(file).map(named -> named != this).orElseGet(() -> isForeign(file))) {
                warn.accept(
                        file.getFileName() + " holds " + this + ", so its name should end in ." + extension() + ".");
            }
        }

        /** Whether the extension promises a format that is none of these, and not plain text either. */
        public static boolean isForeign(Path file) {
            return String.valueOf(file.getFileName())
                    .matches("(?is).*\\.(doc|docm|dotx|odt|rtf|pages|epub|tex|xhtml|pptx|xlsx|zip|pecia)");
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
