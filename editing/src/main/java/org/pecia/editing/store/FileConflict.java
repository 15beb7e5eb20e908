package org.pecia.editing.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;
import java.util.UUID;

/**
 * What a sync could not merge. It stands in the database, so that any window can settle it.
 *
 * @param file its path in the synced directory
 * @param sections those whose text is in dispute
 * @param base what both sides last agreed on
 * @param text what the file has instead
 */
public record FileConflict(UUID document, Kind kind, String file, List<UUID> sections, String base, String text) {
    public enum Kind {
        TEXT,
        FILE_DELETED,
        DOCUMENT_DELETED
    }

    /** The same for as long as the file's side is, whatever happens to the document. */
    public UUID id() {
        return UUID.nameUUIDFromBytes((kind + "\0" + base + "\0" + text).getBytes(UTF_8));
    }
}
