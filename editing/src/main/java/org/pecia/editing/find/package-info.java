/** Finding and replacing in a document, searching the workspace, and checking links. */
@NullMarked
package org.pecia.editing.find;

import org.jspecify.annotations.NullMarked;
