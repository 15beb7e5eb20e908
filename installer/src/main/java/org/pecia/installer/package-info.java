/** Builds the application image and its packages. */
@NullMarked
package org.pecia.installer;

import org.jspecify.annotations.NullMarked;
