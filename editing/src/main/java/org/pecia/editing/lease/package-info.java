/** Leases, their holders, and a window's link to the database. */
@NullMarked
package org.pecia.editing.lease;

import org.jspecify.annotations.NullMarked;
