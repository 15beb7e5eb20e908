/** What differs between Windows, macOS and Linux. */
@NullMarked
package org.pecia.editing.system;

import org.jspecify.annotations.NullMarked;
