package org.pecia.editing.store;

import org.pecia.editing.document.Passage;
import org.pecia.editing.lease.Acquisition;

/** How a save ended. Only {@link Saved} wrote anything. */
public sealed interface SaveOutcome {
    /** The passage's text is the saved text, perhaps with the section it joined before it and line ends after it. */
    record Saved(Passage passage) implements SaveOutcome, WriteOutcome {}

    /** Somebody saved after the base was read. */
    record Stale(Passage current) implements SaveOutcome {}

    record LeaseLost() implements SaveOutcome, WriteOutcome {}

    /** The text would join the section before it, which somebody holds. */
    record HeldByOther(Acquisition.Refused refusal) implements SaveOutcome, WriteOutcome {}

    /** The text leaves a block open that would swallow the next section. Adding this line closes it. */
    record Unclosed(String closingLine) implements SaveOutcome {}
}
