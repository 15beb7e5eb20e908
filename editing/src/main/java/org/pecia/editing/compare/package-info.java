/** Two versions of a text on one formatted page, with insertions and deletions in place. */
@NullMarked
package org.pecia.editing.compare;

import org.jspecify.annotations.NullMarked;
