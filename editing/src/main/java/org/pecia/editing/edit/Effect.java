package org.pecia.editing.edit;

import org.jspecify.annotations.Nullable;
import org.pecia.editing.document.Passage;
import org.pecia.editing.event.Event;

/** What a transition asks its runner to do. */
sealed interface Effect {
    /** Also finds out what became of unconfirmed saves. */
    record Acquire(boolean takeOver) implements Effect {}

    /** Reads the newest text, unless it is given. */
    record MergeNewest(@Nullable Passage theirs) implements Effect {}

    record Save(long token, boolean automatic) implements Effect {}

    record Yield(long token) implements Effect {}

    record Release(long token, boolean idle) implements Effect {}

    record Tell(Event event) implements Effect {}
}
