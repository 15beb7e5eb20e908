/** The syncs of this window, and the conflicts that any sync has found. */
@NullMarked
package org.pecia.ui.sync;

import org.jspecify.annotations.NullMarked;
