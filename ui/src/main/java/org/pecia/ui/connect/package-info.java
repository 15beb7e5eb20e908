/** The window that chooses a workspace. */
@NullMarked
package org.pecia.ui.connect;

import org.jspecify.annotations.NullMarked;
