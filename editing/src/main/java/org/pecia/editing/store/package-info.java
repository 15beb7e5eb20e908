/** What editing asks of the database, and its answers. */
@NullMarked
package org.pecia.editing.store;

import org.jspecify.annotations.NullMarked;
