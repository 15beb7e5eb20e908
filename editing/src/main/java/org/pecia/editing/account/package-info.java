/** People, their roles and what they may see, and the health of a connection. */
@NullMarked
package org.pecia.editing.account;

import org.jspecify.annotations.NullMarked;
