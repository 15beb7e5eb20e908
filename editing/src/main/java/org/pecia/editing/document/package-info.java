/** Documents, their sections and outline, and the store that keeps them. */
@NullMarked
package org.pecia.editing.document;

import org.jspecify.annotations.NullMarked;
