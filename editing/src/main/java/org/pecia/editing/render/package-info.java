/** Markdown as safe HTML, section by section, for the screen and for exports. */
@NullMarked
package org.pecia.editing.render;

import org.jspecify.annotations.NullMarked;
