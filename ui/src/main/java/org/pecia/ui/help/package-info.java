/** The window that shows the manual and the licences. */
@NullMarked
package org.pecia.ui.help;

import org.jspecify.annotations.NullMarked;
