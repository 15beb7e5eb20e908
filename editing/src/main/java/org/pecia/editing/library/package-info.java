/** Whole documents: making, importing, updating and checking them. */
@NullMarked
package org.pecia.editing.library;

import org.jspecify.annotations.NullMarked;
