/** Locks that live as long as a database session: the session's heartbeat, its doubt and its loss signal. */
@NullMarked
package org.pecia.locking;

import org.jspecify.annotations.NullMarked;
