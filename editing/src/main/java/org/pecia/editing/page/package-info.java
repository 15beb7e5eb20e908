/**
 * The formatted page without its pixels: how each character of the source is drawn, where the caret may stand, and what a
 * key does among marks that are hidden. Every offset is one of the source.
 */
@NullMarked
package org.pecia.editing.page;

import org.jspecify.annotations.NullMarked;
