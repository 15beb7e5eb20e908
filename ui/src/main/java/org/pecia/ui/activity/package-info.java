/** The side panel of who views, holds and waits, and the workspace's settings. */
@NullMarked
package org.pecia.ui.activity;

import org.jspecify.annotations.NullMarked;
