/** The dialog of a stale save. */
@NullMarked
package org.pecia.ui.conflict;

import org.jspecify.annotations.NullMarked;
