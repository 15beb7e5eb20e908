/** The preferences of the user, and the word list of the team. */
@NullMarked
package org.pecia.ui.preferences;

import org.jspecify.annotations.NullMarked;
