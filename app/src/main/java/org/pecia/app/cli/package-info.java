/** The command line, a class for each command. */
@NullMarked
package org.pecia.app.cli;

import org.jspecify.annotations.NullMarked;
