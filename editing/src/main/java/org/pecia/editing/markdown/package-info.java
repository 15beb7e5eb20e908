/** Markdown: finding the sections, and what to highlight. flexmark is used nowhere else. */
@NullMarked
package org.pecia.editing.markdown;

import org.jspecify.annotations.NullMarked;
