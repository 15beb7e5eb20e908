package org.pecia.editing.event;

import static java.util.Objects.requireNonNullElse;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pecia.editing.PeciaException;
import org.pecia.editing.lease.Acquisition;

/**
 * Something that happened and that the writer should hear of once.
 *
 * @param details fill the gaps in its wording
 * @param stillTrue null unless it can stop being true, and is then no longer shown
 */
public record Notice(
        Kind kind, List<String> details, @Nullable BooleanSupplier stillTrue) implements Event {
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
        /** The holder, and the document whose link would have to change. */
        LINK_HELD,
        /** Its author. */
        IN_SUGGESTION,
        /** The author whose save arrived with the lease. Up to here, the first detail is a login. */
        CAUGHT_UP,
        /** The title, the old number and the new one. */
        NEW_NUMBER,
        /** The parent, and its sections near the saved one, a line each. */
        NEW_SIBLINGS,
        /** The title, and those of the new subsections. */
        NEW_SUBSECTIONS,
        /** From here on, the one detail is the title of the section or document. */
        LEFT_AS_DRAFT,
        SAVE_LOST,
        IDLE,
        IDLE_WITH_DRAFT,
        WAIT_ENDED,
        SUGGESTED,

        /** The first title, and how many more. */
        REMOVING,
        /** The keys. */
        KEYS_NOT_PLACED,
        NO_CARET,
        READ_ONLY,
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
        /** How many links, and in how many documents. */
        LINKS_REWRITTEN,
        /** How many changes came in, and how many went out. */
        SYNCED,
        /** The same, for a sync that has left something. */
        SYNCED_IN_PART,
        UPDATED,
        /** The file. */
        BACKED_UP,
        CANCELLED,
        CHANGED_MEANWHILE,
        NEEDS_CONNECTION
    }

    /** With the person's name in place of their login, if it is about one. */
    public Notice naming(UnaryOperator<String> name) {
        return kind.compareTo(Kind.CAUGHT_UP) > 0
                ? this
                : new Notice(
                        kind,
                        Stream.concat(
                                        Stream.of(name.apply(details.get(0))),
                                        details.stream().skip(1))
                                .toList(),
                        stillTrue);
    }

    public Notice lasting(BooleanSupplier condition) {
        return new Notice(kind, details, condition);
    }

    public static Notice of(Kind kind, String... details) {
        return new Notice(kind, List.of(details), null);
    }

    public static Notice of(Acquisition.Refused refusal) {
        return of(
                refusal.waiting() ? Kind.QUEUED_AHEAD : Kind.IN_THE_WAY,
                refusal.holder().login(),
                refusal.title());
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
