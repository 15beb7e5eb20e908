/** Keeps a folder and a directory, or a git clone, in step. */
@NullMarked
package org.pecia.editing.sync;

import org.jspecify.annotations.NullMarked;
