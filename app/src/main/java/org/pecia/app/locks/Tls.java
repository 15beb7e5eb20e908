package org.pecia.app.locks;

import java.util.Locale;
import org.pecia.editing.PeciaException;

/** How a connection is protected. */
enum Tls {
    NONE,
    UNCHECKED,
    CHECK_ISSUER,
    CHECK_ISSUER_AND_HOST;

    /** Takes PostgreSQL's words, MySQL's and MariaDB's. */
    static Tls of(String sslMode) {
        return switch (sslMode.toLowerCase(Locale.ROOT).replace('_', '-')) {
            case "disable", "disabled" -> NONE;
            case "require", "required", "trust" -> UNCHECKED;
            case "verify-ca" -> CHECK_ISSUER;
            case "verify-full", "verify-identity" -> CHECK_ISSUER_AND_HOST;
            default ->
                throw PeciaException.badInput("The URL's sslmode must be disable, require, verify-ca or verify-full.");
        };
    }
}
