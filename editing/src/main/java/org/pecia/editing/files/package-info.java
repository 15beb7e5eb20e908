/** Local files that must survive a crash and be shared between processes. */
@NullMarked
package org.pecia.editing.files;

import org.jspecify.annotations.NullMarked;
