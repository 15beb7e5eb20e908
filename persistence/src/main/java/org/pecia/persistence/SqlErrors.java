package org.pecia.persistence;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.net.UnknownHostException;
import java.sql.SQLException;
import java.sql.SQLTransientConnectionException;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.pecia.editing.PeciaException;
import org.pecia.editing.PeciaException.Kind;
import org.pecia.locking.PostgresLocks;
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
        Optional<String> tls = tlsProblem(e, place);
        if (tls.isPresent()) {
            return new PeciaException(Kind.UNREACHABLE, tls.get(), e);
        }
        if (message.contains("not allowed by requireAuth")) {
            return new PeciaException(
                    Kind.BAD_INPUT,
                    "No password was sent to " + place + ": it asks for one in a way that the address does not allow. A"
                            + " password goes in plain text only over verified TLS. Have its admin switch to scram-sha-256, or"
                            + " add requireAuth=password to the address if you trust the server and the way there.",
                    e);
        }
        if (state.equals("XX000") && isFatal(e)) {
            return new PeciaException(
                    Kind.UNREACHABLE,
                    "Cannot reach " + place + ": " + message
                            + ". Check the address and the login, which a hosted service may want as LOGIN.PROJECT.",
                    e);
        }
        boolean lacksPassword = lacksPassword(e);
        if (state.startsWith("28") || lacksPassword || message.contains("SASL authentication failed")) {
            String login = "\"" + endpoint.login() + "\"";
            return new PeciaException(
                    Kind.NOT_PERMITTED,
                    "The login to " + place + " was refused: "
                            + (lacksPassword
                                    ? "it needs the password of " + login
                                            + ". On the command line, that comes from PECIA_PASSWORD."
                                    : state.equals("28000")
                                            ? message + ". Ask its admin."
                                            : "the password is wrong, or there is no login " + login
                                                    + ". Check both, or ask an admin for a new password."),
                    e);
        }
        if (state.equals("42501")) {
            return new PeciaException(Kind.NOT_PERMITTED, message, e);
        }
        if (state.equals("42P01") || (state.equals("42704") && message.startsWith("type "))) {
            return new PeciaException(
                    Kind.BAD_INPUT,
                    "Pecia's schema in " + place + " is incomplete: " + message
                            + ". If it came from a dump, restore that"
                            + " again into an empty database, with `pg_restore --exit-on-error`.",
                    e);
        }
        if (state.startsWith("22")) {
            return new PeciaException(Kind.BAD_INPUT, message, e);
        }
        if (state.matches("(08|3D|53|55|57|58|25).*")) {
            return new PeciaException(
                    Kind.UNREACHABLE,
                    "Cannot " + (state.equals("53100") ? "write to " : "reach ") + place + ": "
                            + whyUnreachable(e, state, message),
                    e);
        }
        return new PeciaException(Kind.UNEXPECTED, "The database reported an error: " + message, e);
    }

    /** Whether the server asked for a password, and none was at hand. */
    public static boolean lacksPassword(PeciaException failure) {
        return failure.getCause() instanceof SQLException cause && lacksPassword(cause);
    }

    private static boolean lacksPassword(SQLException failure) {
        return "08004".equals(failure.getSQLState())
                && String.valueOf(failure.getMessage()).contains("password");
    }

    /** Whether a password, or another one, could help. */
    public static boolean wantsPassword(PeciaException failure) {
        return failure.kind() == Kind.NOT_PERMITTED
                && failure.getCause() instanceof SQLException cause
                && !List.of("42501", "28000").contains(String.valueOf(cause.getSQLState()));
    }

    /** Whether the server ended a statement for waiting or running too long. It has then changed nothing. */
    static boolean ranOutOfTime(SQLException failure) {
        return PostgresLocks.isTimeout(failure) || "57014".equals(failure.getSQLState());
    }

    /** The poolers of hosted services turn a client away with such an error, and no code of their own. */
    private static boolean isFatal(SQLException e) {
        return e instanceof PSQLException server
                && server.getServerErrorMessage() != null
                && "FATAL".equals(server.getServerErrorMessage().getSeverity());
    }

    private static String whyUnreachable(SQLException e, String state, String message) {
        if (e.getCause() instanceof UnknownHostException) {
            return "the host is unknown. Check how the address is spelt, and this computer's network.";
        }
        if (message.contains("targetServerType") || state.equals("25006")) {
            return "it is a standby, which only reads. Use the primary's address, or name all the hosts.";
        }
        return switch (state) {
            case "53300" ->
                "the server is full, and takes no more connections. Try again soon, or have its admin raise max_connections.";
            case "53100" -> "its disk is full. Make room there.";
            case "55P03" -> "a long change keeps it busy. Try again soon.";
            case "3D000" -> "the server has no database of that name. Check the end of the address.";
            default ->
                (e.getCause() instanceof IOException io
                                ? requireNonNullElse(io.getMessage(), "the connection was closed")
                                : message)
                        + ". Check that it is running, and the address.";
        };
    }

    private static Optional<String> tlsProblem(SQLException e, String place) {
        String optOut = " To connect without this protection, add sslmode=prefer to the address.";
        List<Throwable> causes = Stream.<Throwable>iterate(e, Objects::nonNull, Throwable::getCause)
                .toList();
        String message = String.valueOf(e.getMessage());
        if (causes.stream().anyMatch(PinnedCertificate.Mismatch.class::isInstance)) {
            return Optional.of(
                    "The certificate of " + place
                            + " is not the one that the address names. Somebody may be in between. Ask its admin for the current address.");
        }
        if (causes.stream().anyMatch(java.security.cert.CertificateException.class::isInstance)
                || message.contains("could not be verified")
                || message.contains("root certificate")) {
            return Optional.of("The certificate of " + place
                    + " cannot be verified. Add sslrootcert=FILE to the address, with the certificate of the authority that its"
                    + " admin or provider names, or ask for an address with fingerprint=." + optOut);
        }
        return Optional.of("The connection to " + place + " cannot be encrypted, as the server offers no TLS." + optOut)
                .filter(text -> message.contains("does not support SSL"));
    }

    static String messageOf(SQLException e) {
        if (e instanceof PSQLException server && server.getServerErrorMessage() != null) {
            return String.valueOf(server.getServerErrorMessage().getMessage());
        }
        return String.valueOf(e.getMessage()).replaceFirst("\\.$", "");
    }
}
