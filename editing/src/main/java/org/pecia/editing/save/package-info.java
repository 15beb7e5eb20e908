/** Turning an edited text into sections, and writing them under a lease. */
@NullMarked
package org.pecia.editing.save;

import org.jspecify.annotations.NullMarked;
