package org.pecia.editing.desk;

import java.util.UUID;
import org.pecia.editing.document.Outline;
import org.pecia.editing.lease.Presence;
import org.pecia.editing.store.DocumentStore;

/** A document's outline and people, as last read. */
public record OpenDocument(UUID id, Outline outline, Presence presence) {
    static OpenDocument unread(UUID id) {
        return new OpenDocument(id, Outline.EMPTY, Presence.NOBODY);
    }

    /** Reads who is there, and those sections of the outline that have changed. Blocks. */
    OpenDocument reread(DocumentStore store) {
        return with(store.look(id, outline.revision(), null));
    }

    OpenDocument with(DocumentStore.Look look) {
        return new OpenDocument(id, outline.with(look.changes()), look.presence());
    }
}
