/**
 * The state of one window: its documents, the open one, and the edit of one section. Everything here belongs to one
 * thread, the owner's, and blocks nowhere: it hands database work to {@link org.pecia.editing.Tasks}.
 */
@NullMarked
package org.pecia.editing.desk;

import org.jspecify.annotations.NullMarked;
