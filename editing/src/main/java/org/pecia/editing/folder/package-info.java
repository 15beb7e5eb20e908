/** Folders of documents: their paths, their order, where their links lead, and directories on disk. */
@NullMarked
package org.pecia.editing.folder;

import org.jspecify.annotations.NullMarked;
