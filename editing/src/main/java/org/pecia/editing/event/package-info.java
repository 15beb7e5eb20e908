/** What the core tells a window. */
@NullMarked
package org.pecia.editing.event;

import org.jspecify.annotations.NullMarked;
