/** Moving, adding, deleting and restoring sections and documents, and rewriting headings. */
@NullMarked
package org.pecia.editing.structure;

import org.jspecify.annotations.NullMarked;
