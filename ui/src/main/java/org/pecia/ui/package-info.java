/** What the parts of the window share. This module is internal, and all of it runs on the JavaFX thread. */
@NullMarked
package org.pecia.ui;

import org.jspecify.annotations.NullMarked;
