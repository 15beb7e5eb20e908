/** A real PostgreSQL from bundled binaries, in the user's data folder. */
@NullMarked
package org.pecia.persistence.embedded;

import org.jspecify.annotations.NullMarked;
