/** Word files, read into Markdown and its images. */
@NullMarked
package org.pecia.editing.word;

import org.jspecify.annotations.NullMarked;
