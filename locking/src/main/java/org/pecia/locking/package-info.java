/** Named locks in PostgreSQL, MariaDB or MySQL with nothing but JDBC, or in Redis with Jedis. Start at {@link org.pecia.locking.Locks}. */
@NullMarked
package org.pecia.locking;

import org.jspecify.annotations.NullMarked;
