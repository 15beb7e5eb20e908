package org.pecia.editing.document;

import java.math.BigDecimal;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * A section without its text.
 *
 * @param position orders the sections of a document; null once the section is removed
 * @param lines the line ends in its text
 * @param headingLine the blank lines before its heading
 * @param revision the revision that last changed its text
 * @param changed the revision that last changed its text or position
 * @param born the revision that made it
 */
public record SectionInfo(
        UUID id,
        @Nullable BigDecimal position,
        int level,
        String title,
        int lines,
        int headingLine,
        long revision,
        long changed,
        long born) {}
