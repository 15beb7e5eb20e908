package org.pecia.editing.document;

import java.util.UUID;
import org.pecia.editing.text.FileFormat;

/**
 * A document, as the list has it.
 *
 * @param extension what follows the name in its file's name, as ".md" does
 * @param root the imported folder that it lies in, where a link that starts with a slash begins. Empty for the workspace
 */
public record DocumentInfo(UUID id, String name, long revision, FileFormat format, String extension, String root) {
    public static final String USUAL_EXTENSION = ".md";

    /** One of which no more is known, as for an offline copy. */
    public DocumentInfo(UUID id, String name) {
        this(id, name, 0, FileFormat.PLAIN, USUAL_EXTENSION, "");
    }

    /** Its file's path, from the top of the workspace. */
    public String path() {
        return name + extension;
    }

    public DocumentInfo in(String otherRoot) {
        return new DocumentInfo(id, name, revision, format, extension, otherRoot);
    }

    public DocumentInfo named(String otherName) {
        return new DocumentInfo(id, otherName, revision, format, extension, root);
    }
}
