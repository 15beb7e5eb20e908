/** Images: their formats, their paths, and their way in and out. */
@NullMarked
package org.pecia.editing.image;

import org.jspecify.annotations.NullMarked;
