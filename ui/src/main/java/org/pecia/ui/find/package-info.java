/** Find and replace, search, the link check and quick open. */
@NullMarked
package org.pecia.ui.find;

import org.jspecify.annotations.NullMarked;
