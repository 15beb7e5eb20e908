/** A whole workspace in one file. */
@NullMarked
package org.pecia.persistence.backup;

import org.jspecify.annotations.NullMarked;
