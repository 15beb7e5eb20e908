/** A window's way to the database, and what all three layers share to work in the background. */
@NullMarked
package org.pecia.editing.connection;

import org.jspecify.annotations.NullMarked;
