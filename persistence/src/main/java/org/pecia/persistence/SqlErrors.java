package org.pecia.persistence;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.net.UnknownHostException;
import java.sql.SQLException;
import java.sql.SQLTransientConnectionException;
import org.pecia.editing.PeciaException;
import org.pecia.editing.PeciaException.Kind;
import org.postgresql.util.PSQLException;

/** Puts the driver's failures into words for people who are not database people. */
public final class SqlErrors {
    private SqlErrors() {}

    public static PeciaException explain(SQLException failure, Endpoint endpoint) {
        // The pool reports a time-out, with the reason why it could not connect as the cause.
        SQLException e =
                failure instanceof SQLTransientConnectionException && failure.getCause() instanceof SQLException cause
                        ? cause
                        : failure;
        if (e.getCause() instanceof PeciaException known) {
            return known;
        }
        String state = requireNonNullElse(e.getSQLState(), "08000");
        String message = messageOf(e);
        String place = endpoint.describe();
        if (state.startsWith("28") || state.equals("08004")) {
            return new PeciaException(
                    Kind.NOT_PERMITTED,
                    "The login to " + place + " was refused (" + message + "). Check --user and PECIA_PASSWORD.",
                    e);
        }
        if (state.equals("42501")) {
            return new PeciaException(Kind.NOT_PERMITTED, message, e);
        }
        if (state.startsWith("22")) {
            return new PeciaException(Kind.BAD_INPUT, message, e);
        }
        if (state.matches("(08|3D|53|55|57|58|25).*")) {
            String reason = e.getCause() instanceof UnknownHostException
                    ? "the host is unknown"
                    : e.getCause() instanceof IOException io
                            ? requireNonNullElse(io.getMessage(), "the connection was closed")
                            : message;
            return new PeciaException(
                    Kind.UNREACHABLE,
                    "Cannot reach " + place + " (" + reason + "). Check that it is running, and the address.",
                    e);
        }
        return new PeciaException(Kind.UNEXPECTED, "The database reported an error: " + message, e);
    }

    private static String messageOf(SQLException e) {
        if (e instanceof PSQLException server && server.getServerErrorMessage() != null) {
            return String.valueOf(server.getServerErrorMessage().getMessage());
        }
        return String.valueOf(e.getMessage()).replaceFirst("\\.$", "");
    }
}
