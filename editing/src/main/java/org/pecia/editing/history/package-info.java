/** Revisions: listing and comparing them, who wrote each line, and what somebody has not seen yet. */
@NullMarked
package org.pecia.editing.history;

import org.jspecify.annotations.NullMarked;
