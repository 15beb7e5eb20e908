package org.pecia.persistence;

import java.sql.Connection;
import java.sql.SQLException;
import java.util.Optional;
import org.pecia.editing.PeciaException;

/** What a move to another server can break in the schema. Installing the functions again mends it. */
enum Damage {
    /** As after {@code pg_restore --no-acl}. Members are shut out, and private functions are open to all. */
    RIGHTS("has lost its access rights, as in a restore without privileges"),
    /** The function {@code fold} names a collation of the server on which it was installed. */
    COLLATION("searches by a collation that this server lacks");

    private final String words;

    Damage(String words) {
        this.words = words;
    }

    /** Any login can ask. */
    static Optional<Damage> find(Connection connection) throws SQLException {
        return Sql.of("""
                SELECT CASE WHEN proname = 'refuse' THEN 'RIGHTS' ELSE 'COLLATION' END
                FROM pg_proc p JOIN pg_namespace n ON n.oid = pronamespace
                WHERE nspname = 'pecia' AND CASE proname
                    WHEN 'refuse' THEN has_function_privilege('public', p.oid, 'EXECUTE') OR NOT has_schema_privilege('public', n.oid, 'USAGE')
                    WHEN 'fold' THEN NOT EXISTS (SELECT FROM pg_collation WHERE strpos(prosrc, 'NFKD) COLLATE ' || quote_ident(collname) || ')') > 0) END
                ORDER BY 1 DESC""").list(row -> valueOf(row.getString(1))).on(connection).stream()
                .findFirst();
    }

    PeciaException in(Endpoint endpoint) {
        return PeciaException.badInput("Pecia's schema in " + endpoint.describe() + " " + words
                + ". Its owner must run `pecia init` with the same --db.");
    }
}
