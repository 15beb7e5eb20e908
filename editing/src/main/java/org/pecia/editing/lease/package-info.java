/** Leases, their holders, and who is present in a document. */
@NullMarked
package org.pecia.editing.lease;

import org.jspecify.annotations.NullMarked;
