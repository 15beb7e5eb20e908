/** The tree of sections, with their holders. */
@NullMarked
package org.pecia.ui.outline;

import org.jspecify.annotations.NullMarked;
