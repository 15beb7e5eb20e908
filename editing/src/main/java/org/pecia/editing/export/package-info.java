/** A document or a subtree as Markdown, HTML, DOCX or PDF. */
@NullMarked
package org.pecia.editing.export;

import org.jspecify.annotations.NullMarked;
