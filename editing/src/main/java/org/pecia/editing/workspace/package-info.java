/** An open workspace: its connection, documents and people, and the open document. All of it belongs to the UI thread. */
@NullMarked
package org.pecia.editing.workspace;

import org.jspecify.annotations.NullMarked;
