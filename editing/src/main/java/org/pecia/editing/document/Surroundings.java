package org.pecia.editing.document;

import org.jspecify.annotations.Nullable;

/** A passage as it is now, with the sections before and after it. */
public record Surroundings(
        @Nullable SectionText previous,
        Passage current,
        @Nullable SectionText next) {}
