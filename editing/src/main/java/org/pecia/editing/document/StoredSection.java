package org.pecia.editing.document;

import org.jspecify.annotations.Nullable;
import org.pecia.editing.markdown.Piece;

/**
 * A section as import and export see it.
 *
 * @param lineEnds see {@link org.pecia.editing.text.FileFormat#restoreLineEnds}
 */
public record StoredSection(Piece piece, @Nullable String lineEnds) {}
