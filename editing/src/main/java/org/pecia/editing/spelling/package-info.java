/** Spelling, by Hunspell dictionaries and the word list of the workspace. */
@NullMarked
package org.pecia.editing.spelling;

import org.jspecify.annotations.NullMarked;
