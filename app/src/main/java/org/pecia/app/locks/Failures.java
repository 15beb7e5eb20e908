package org.pecia.app.locks;

import java.net.ConnectException;
import java.net.SocketTimeoutException;
import java.net.UnknownHostException;
import java.security.cert.CertificateException;
import java.util.stream.Stream;
import javax.net.ssl.SSLException;
import org.pecia.editing.PeciaException;

/** Words for the failures that all stores have in common. */
final class Failures {
    private Failures() {}

    static PeciaException refusedLogin(StoreUrl url, Exception cause) {
        return new PeciaException(
                PeciaException.Kind.NOT_PERMITTED,
                url
                        + (url.password() == null
                                ? " wants a password. Put it in PECIA_PASSWORD or in the URL."
                                : url.login() == null
                                        ? " refused the password."
                                        : " refused the login \"" + url.login() + "\" or its password."),
                cause);
    }

    static PeciaException unreachable(StoreUrl url, String why, Exception cause) {
        return new PeciaException(PeciaException.Kind.UNREACHABLE, "Cannot reach " + url + ": " + why, cause);
    }

    static PeciaException unreachable(StoreUrl url, Exception cause) {
        String why;
        if (has(cause, UnknownHostException.class)) {
            why = "there is no such host.";
        } else if (has(cause, ConnectException.class)) {
            why = "nothing listens there. Is the server running?";
        } else if (has(cause, CertificateException.class)) {
            why = untrusted();
        } else {
            why = (has(cause, SocketTimeoutException.class)
                            ? "it does not answer."
                            : has(cause, SSLException.class) ? "TLS failed." : "the connection ended.")
                    + (url.kind() == StoreKind.REDIS
                            ? " If it uses TLS, write rediss://."
                            : url.kind() == StoreKind.REDISS ? " If it does not use TLS, write redis://." : "");
        }
        return unreachable(url, why, cause);
    }

    static String untrusted() {
        return "its certificate is not trusted, or is not for that host. Name the issuer's certificate with ?sslrootcert=FILE.";
    }

    /** The innermost cause's own words. */
    static String answer(Throwable failure) {
        return failure.getCause() == null ? String.valueOf(failure.getMessage()) : answer(failure.getCause());
    }

    /** The answer as it may be shown. A server can repeat what it was sent, so the password is taken out. */
    static String quote(StoreUrl url, Exception failure) {
        String message = answer(failure);
        return (url.password() == null ? message : message.replace(url.password(), "…"))
                .replaceFirst("^\\(conn=\\d+\\) ", "")
                .replaceFirst("(?s)( script: \\p{XDigit}+, on @.*|\\n.*)", "")
                .replaceFirst("\\.?\\s*$", ".");
    }

    static boolean has(Throwable failure, Class<? extends Throwable> type) {
        return type.isInstance(failure)
                || (failure.getCause() != null && has(failure.getCause(), type))
                || Stream.of(failure.getSuppressed()).anyMatch(other -> has(other, type));
    }
}
