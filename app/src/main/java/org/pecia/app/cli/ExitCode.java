package org.pecia.app.cli;

import org.pecia.editing.PeciaException;

/** Scripts rely on these. */
final class ExitCode {
    static final int DONE = 0;
    static final int CONFLICT = 1;
    static final int BAD_INPUT = 2;
    static final int HELD = 3;
    static final int LEASE_LOST = 4;
    static final int UNREACHABLE = 5;
    static final int NOT_PERMITTED = 6;
    static final int UNEXPECTED = 70;

    private ExitCode() {}

    static int of(PeciaException.Kind failure) {
        return switch (failure) {
            case BAD_INPUT -> BAD_INPUT;
            case CONFLICT -> CONFLICT;
            case UNREACHABLE -> UNREACHABLE;
            case NOT_PERMITTED -> NOT_PERMITTED;
            case UNEXPECTED -> UNEXPECTED;
        };
    }
}
