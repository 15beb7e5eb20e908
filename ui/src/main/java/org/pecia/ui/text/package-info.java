/** The Markdown text area, as the editor and the conflict dialog use it. */
@NullMarked
package org.pecia.ui.text;

import org.jspecify.annotations.NullMarked;
