package org.pecia.installer;

import java.util.Collection;

/** Says why a package must not be made. */
final class Unfit extends RuntimeException {
    private static final long serialVersionUID = 1;

    Unfit(String reason) {
        super(reason, null, false, false);
    }

    static void ifAny(String heading, Collection<String> problems) {
        if (!problems.isEmpty()) {
            throw new Unfit(heading + "\n  " + String.join("\n  ", problems));
        }
    }
}
