/** Follows comments and suggestions from the revision that they were made on to where their words stand now. */
@NullMarked
package org.pecia.editing.follow;

import org.jspecify.annotations.NullMarked;
