/** An open document: one text, its edits, its undo history, and who else is there. All of it belongs to the UI thread. */
@NullMarked
package org.pecia.editing.open;

import org.jspecify.annotations.NullMarked;
