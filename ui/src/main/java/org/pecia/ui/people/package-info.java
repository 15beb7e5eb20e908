/** Members, their roles, and who can see a document. */
@NullMarked
package org.pecia.ui.people;

import org.jspecify.annotations.NullMarked;
