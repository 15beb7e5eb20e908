/** The editor's commands, as functions from one text and selection to another. */
@NullMarked
package org.pecia.editing.typing;

import org.jspecify.annotations.NullMarked;
