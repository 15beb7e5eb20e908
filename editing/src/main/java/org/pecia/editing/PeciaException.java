package org.pecia.editing;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.util.concurrent.CompletionException;
import org.jspecify.annotations.Nullable;

/** A failure that a writer can understand. Its message names the cause and, where there is one, the remedy. */
public final class PeciaException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public enum Kind {
        BAD_INPUT,
        CONFLICT,
        UNREACHABLE,
        NOT_PERMITTED,
        UNEXPECTED
    }

    private final Kind kind;

    public PeciaException(Kind kind, String message, @Nullable Throwable cause) {
        super(message, cause);
        this.kind = kind;
    }

    public static PeciaException badInput(String message) {
        return new PeciaException(Kind.BAD_INPUT, message, null);
    }

    public static PeciaException from(Throwable failure) {
        if (failure instanceof CompletionException && failure.getCause() != null) {
            return from(failure.getCause());
        }
        if (failure instanceof OutOfMemoryError) {
            return new PeciaException(
                    Kind.BAD_INPUT,
                    "This needs more memory than Java has here. Nothing was changed. Give it more, with JAVA_OPTS=-Xmx4g.",
                    failure);
        }
        return failure instanceof PeciaException known
                ? known
                : new PeciaException(Kind.UNEXPECTED, "Unexpected error: " + failure, failure);
    }

    /** A file could not be used. The action reads like "read notes.md". */
    public static PeciaException cannot(String action, IOException cause) {
        return new PeciaException(Kind.BAD_INPUT, "Cannot " + action + ": " + reason(cause) + ".", cause);
    }

    /** The cause of a file error in words; several of Java's exceptions carry only the path. */
    public static String reason(IOException e) {
        if (e instanceof NoSuchFileException) {
            return "no such file or folder";
        }
        if (e instanceof AccessDeniedException) {
            return "permission denied";
        }
        if (e instanceof FileAlreadyExistsException taken) {
            return "a file is in the way at " + taken.getFile();
        }
        String reason = e instanceof FileSystemException failure ? failure.getReason() : e.getMessage();
        return reason == null ? e.toString() : reason;
    }

    public Kind kind() {
        return kind;
    }

    @Override
    public String getMessage() {
        return requireNonNull(super.getMessage());
    }
}
