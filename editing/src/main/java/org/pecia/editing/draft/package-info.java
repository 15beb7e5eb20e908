/** Unsaved text on the local disk. */
@NullMarked
package org.pecia.editing.draft;

import org.jspecify.annotations.NullMarked;
