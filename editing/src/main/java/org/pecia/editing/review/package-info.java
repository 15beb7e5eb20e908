/** Comment threads and suggestions. */
@NullMarked
package org.pecia.editing.review;

import org.jspecify.annotations.NullMarked;
