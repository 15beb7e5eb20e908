/** The manual that comes with Pecia, as the Help window shows it. */
@NullMarked
package org.pecia.editing.manual;

import org.jspecify.annotations.NullMarked;
