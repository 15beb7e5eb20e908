package org.pecia.locking;

import static org.assertj.core.api.Assertions.assertThat;

import java.sql.SQLException;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.pecia.locking.testing.PgBouncer;

/** The contract again, through PgBouncer in transaction mode. */
@Tag("slow")
class PooledExpiringLocksTest extends LockContract {
    private PgBouncer pooler;

    @Override
    void prepare() throws Exception {
        pooler = PgBouncer.before(database, "transaction");
        client().install();
    }

    @Override
    List<String> address() {
        return postgres("expiring", pooler.port(), "pooled");
    }

    @Override
    void takeAway(LockHolder holder) throws SQLException {
        assertThat(client().named("job").release(holder.token())).isTrue();
    }
}
