package org.pecia.editing.desk;

import org.pecia.editing.Tasks;
import org.pecia.editing.document.DocumentStore;
import org.pecia.editing.draft.DraftShelf;
import org.pecia.editing.lease.Link;
import org.pecia.editing.save.SectionSaver;

/** What the parts of one desk share. */
record Services(
        Tasks tasks, Link link, DocumentStore store, SectionSaver saver, DraftShelf drafts, DeskListener listener) {}
