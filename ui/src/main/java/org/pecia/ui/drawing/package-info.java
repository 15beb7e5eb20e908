/** Draws the blocks of the page, and knows where their characters are. */
@NullMarked
package org.pecia.ui.drawing;

import org.jspecify.annotations.NullMarked;
