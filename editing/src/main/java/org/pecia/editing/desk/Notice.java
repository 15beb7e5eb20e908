package org.pecia.editing.desk;

import static java.util.Objects.requireNonNullElse;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.pecia.editing.PeciaException;

/** Something that happened and that the writer should hear of once. The details fill the gaps in its wording. */
public record Notice(Kind kind, List<String> details) {
    public enum Kind {
        /** Who did it. */
        TAKEN_OVER,
        /** The holder. */
        REFUSED,
        /** The holder of the lease that could not be taken again. */
        NOT_REGAINED,
        /** The holder, and the title of their section. */
        IN_THE_WAY,
        /** The waiter, and the title of the section. */
        QUEUED_AHEAD,
        /** The holder, and the title of the section before. */
        JOIN_REFUSED,
        /** The holder, and the title of the section that was asked for. */
        DECLINED,
        /** The author whose save arrived with the lease. Up to here, the first detail is a login. */
        CAUGHT_UP,
        /** The title, the old number and the new one. */
        NEW_NUMBER,
        /** The parent, and its sections near the saved one, a line each. */
        NEW_SIBLINGS,
        /** The title, and those of the new subsections. */
        NEW_SUBSECTIONS,
        /** From here on, the one detail is the title of the section or document. */
        LEFT_SAVED,
        LEFT_AS_DRAFT,
        SAVE_LOST,
        IDLE,
        IDLE_WITH_DRAFT,
        WAIT_ENDED,
        SUGGESTED,
        DOCUMENT_DELETED,
        /** The file. */
        EXPORTED,
        /** The message. */
        FAILED,
        /** A message a line. */
        WARNINGS,
        /** The message, and the stack trace. */
        FAULT,
        /** How many documents. */
        IMPORTED,
        UPDATED,
        /** The file. */
        BACKED_UP,
        CANCELLED,
        CHANGED_MEANWHILE,
        NEEDS_CONNECTION
    }

    /** With the person's name in place of their login, if it is about one. */
    Notice naming(UnaryOperator<String> name) {
        return kind.compareTo(Kind.CAUGHT_UP) > 0
                ? this
                : new Notice(
                        kind,
                        Stream.concat(
                                        Stream.of(name.apply(details.get(0))),
                                        details.stream().skip(1))
                                .toList());
    }

    static Notice of(Kind kind, String... details) {
        return new Notice(kind, List.of(details));
    }

    public static Notice of(PeciaException failure) {
        if (failure.kind() != PeciaException.Kind.UNEXPECTED) {
            return of(Kind.FAILED, failure.getMessage());
        }
        StringWriter trace = new StringWriter();
        requireNonNullElse(failure.getCause(), failure).printStackTrace(new PrintWriter(trace));
        return of(Kind.FAULT, failure.getMessage(), trace.toString());
    }
}
