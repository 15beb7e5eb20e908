/** The side panel of comments and suggestions. */
@NullMarked
package org.pecia.ui.review;

import org.jspecify.annotations.NullMarked;
