/** The edit of one passage: its states, the pure transitions between them, and the runner of their effects. */
@NullMarked
package org.pecia.editing.edit;

import org.jspecify.annotations.NullMarked;
