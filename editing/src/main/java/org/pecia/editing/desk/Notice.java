package org.pecia.editing.desk;

import java.util.List;
import org.pecia.editing.PeciaException;

/** Something that happened and that the writer should hear of once. The details fill the gaps in its wording. */
public record Notice(Kind kind, List<String> details) {
    public enum Kind {
        /** Who did it. */
        TAKEN_OVER,
        /** The holder. */
        REFUSED,
        /** The holder of the lease that could not be taken again. */
        NOT_REGAINED,
        /** The holder, and the title of the section before. */
        JOIN_REFUSED,
        /** The author whose save arrived with the lease. */
        CAUGHT_UP,
        /** The title of the section that was left. */
        LEFT_SAVED,
        /** The title of the section that was left. */
        LEFT_AS_DRAFT,
        /** The file. */
        EXPORTED,
        /** The message. */
        FAILED
    }

    static Notice of(Kind kind, String... details) {
        return new Notice(kind, List.of(details));
    }

    static Notice of(PeciaException failure) {
        return of(Kind.FAILED, failure.getMessage());
    }
}
