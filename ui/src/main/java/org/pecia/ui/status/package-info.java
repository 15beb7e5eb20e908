/** The status bar. */
@NullMarked
package org.pecia.ui.status;

import org.jspecify.annotations.NullMarked;
