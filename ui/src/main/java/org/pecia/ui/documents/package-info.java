/** The list of documents, and the ways to get one. */
@NullMarked
package org.pecia.ui.documents;

import org.jspecify.annotations.NullMarked;
