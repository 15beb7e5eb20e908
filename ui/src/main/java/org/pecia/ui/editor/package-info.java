/** The editor of one section, with its actions and banners. */
@NullMarked
package org.pecia.ui.editor;

import org.jspecify.annotations.NullMarked;
