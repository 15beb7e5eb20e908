/** Formulas in TeX, as pictures. */
@NullMarked
package org.pecia.editing.formula;

import org.jspecify.annotations.NullMarked;
