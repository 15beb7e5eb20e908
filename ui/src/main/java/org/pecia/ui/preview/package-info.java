/** The preview of the export, in a web view. */
@NullMarked
package org.pecia.ui.preview;

import org.jspecify.annotations.NullMarked;
