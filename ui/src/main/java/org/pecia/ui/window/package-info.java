/** The window that holds the other parts. */
@NullMarked
package org.pecia.ui.window;

import org.jspecify.annotations.NullMarked;
