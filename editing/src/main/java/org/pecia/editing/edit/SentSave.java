package org.pecia.editing.edit;

import org.pecia.editing.document.Passage;
import org.pecia.editing.store.Attempt;

/** A save and the sections that it replaces. */
public record SentSave(Attempt attempt, Passage base) {}
