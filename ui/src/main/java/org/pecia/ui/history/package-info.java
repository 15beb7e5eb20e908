/** The history of a section or a document. */
@NullMarked
package org.pecia.ui.history;

import org.jspecify.annotations.NullMarked;
