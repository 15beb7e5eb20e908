package org.pecia.editing.account;

import org.jspecify.annotations.Nullable;
import org.pecia.editing.PeciaException;

/** One line of a health check. A failure has the kind of its cause. */
public record Verdict(String check, Status status, String detail, PeciaException.@Nullable Kind cause) {
    public enum Status {
        OK,
        WARNING,
        FAILED
    }

    public static Verdict ok(String check, String detail) {
        return new Verdict(check, Status.OK, detail, null);
    }

    public static Verdict warning(String check, String detail) {
        return new Verdict(check, Status.WARNING, detail, null);
    }

    public static Verdict failed(String check, PeciaException failure) {
        return new Verdict(check, Status.FAILED, failure.getMessage(), failure.kind());
    }
}
