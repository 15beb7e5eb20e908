/** The rendered text: the preview beside the editor, and the reading view. */
@NullMarked
package org.pecia.ui.page;

import org.jspecify.annotations.NullMarked;
