/** Dialogs and short messages, shown inside the window that they belong to. */
@NullMarked
package org.pecia.ui.dialog;

import org.jspecify.annotations.NullMarked;
