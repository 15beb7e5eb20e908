/** Text as files hold it, and as Pecia stores it: Unicode with LF. */
@NullMarked
package org.pecia.editing.text;

import org.jspecify.annotations.NullMarked;
