/** The entry point, configuration and wiring. Internal: the command line is the supported interface. */
@NullMarked
package org.pecia.app;

import org.jspecify.annotations.NullMarked;
