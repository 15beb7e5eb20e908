/** Local copies of the documents that were opened, for reading and drafting without a connection. */
@NullMarked
package org.pecia.editing.offline;

import org.jspecify.annotations.NullMarked;
