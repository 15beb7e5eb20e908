/** Editing's stores on PostgreSQL. This module is internal; its SQL functions are the supported interface. */
@NullMarked
package org.pecia.persistence;

import org.jspecify.annotations.NullMarked;
