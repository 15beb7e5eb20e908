/** The servers in which {@code lock run} can keep a lock. */
@NullMarked
package org.pecia.app.locks;

import org.jspecify.annotations.NullMarked;
