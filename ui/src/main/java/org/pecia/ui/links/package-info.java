/** Follows links and edits them. */
@NullMarked
package org.pecia.ui.links;

import org.jspecify.annotations.NullMarked;
