package org.pecia.persistence;

import java.sql.SQLException;
import java.util.regex.Pattern;
import org.pecia.editing.PeciaException;
import org.pecia.editing.account.AccountStore;
import org.pecia.editing.text.Storable;
import org.pecia.locking.SqlCall;
import org.postgresql.util.PSQLException;
import org.postgresql.util.PasswordUtil;

/**
 * Gives the server a new password. It gets a SCRAM verifier, and so never sees the password, unless it refuses verifiers as
 * Neon does.
 */
record PasswordSender(Pool pool, Endpoint endpoint) {
    private static final Pattern WANTS_PLAIN_TEXT = Pattern.compile("(?i)plain.?text|pre.?hashed");

    /** A statement that sets a password. */
    interface Change {
        SqlCall<?> to(String secret, boolean plain);
    }

    void send(String password, Change change) {
        String verifier = verifier(password);
        pool.call(connection -> {
            try {
                return change.to(verifier, false).on(connection);
            } catch (SQLException e) {
                if (!refusesVerifiers(e)) {
                    throw e;
                }
            }
            if (endpoint.protection() == Endpoint.Protection.NONE) {
                throw PeciaException.badInput(
                        "This server takes a new password only as plain text, and Pecia sends that only over"
                                + " verified TLS. Take sslmode out of the address.");
            }
            try {
                return change.to(password, true).on(connection);
            } catch (SQLException e) {
                // Without the cause, which may quote the statement and would be logged.
                PeciaException reason = SqlErrors.explain(e, endpoint);
                throw new PeciaException(
                        reason.kind() == PeciaException.Kind.UNEXPECTED ? PeciaException.Kind.BAD_INPUT : reason.kind(),
                        "The password was not set. " + reason.getMessage().replace(password, "…"),
                        null);
            }
        });
    }

    /** Pecia's own refusals quote logins, which could say anything. */
    private static boolean refusesVerifiers(SQLException e) {
        return e instanceof PSQLException failure
                && failure.getServerErrorMessage() != null
                && !"exec_stmt_raise".equals(failure.getServerErrorMessage().getRoutine())
                && WANTS_PLAIN_TEXT.matcher(SqlErrors.messageOf(e)).find();
    }

    private static String verifier(String password) {
        Storable.check(password, "The password");
        if (password.length() < AccountStore.SHORTEST_PASSWORD) {
            throw PeciaException.badInput(
                    "A password needs at least " + AccountStore.SHORTEST_PASSWORD + " characters.");
        }
        try {
            return PasswordUtil.encodeScramSha256(password.toCharArray());
        } catch (IllegalArgumentException e) {
            throw new PeciaException(
                    PeciaException.Kind.BAD_INPUT, "The password holds a character that PostgreSQL does not take.", e);
        }
    }
}
