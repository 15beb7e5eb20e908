/** What all of editing shares. This module is internal: none of its classes is a supported interface. */
@NullMarked
package org.pecia.editing;

import org.jspecify.annotations.NullMarked;
