/** The three-way merge, by lines and then by words, and the resolving of its conflicts. */
@NullMarked
package org.pecia.editing.merge;

import org.jspecify.annotations.NullMarked;
