/** Documents, their sections and their outline, as values. */
@NullMarked
package org.pecia.editing.document;

import org.jspecify.annotations.NullMarked;
