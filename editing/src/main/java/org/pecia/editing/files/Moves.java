package org.pecia.editing.files;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.util.function.BooleanSupplier;
import org.pecia.editing.system.OperatingSystem;
import org.pecia.editing.system.OperatingSystem.Trait;

/** Every move of a file or a folder. Windows refuses one while a scanner has a file open, so there it is tried again. Blocks. */
public final class Moves {
    private static final Duration FOR_A_FILE = Duration.ofSeconds(3);
    /** A scanner reads each new program in a folder. */
    private static final Duration FOR_A_FOLDER = Duration.ofSeconds(30);

    private static final long LONGEST_PAUSE_MILLIS = 200;

    interface Move {
        void make() throws IOException;
    }

    private Moves() {}

    /** Replaces a file that has the name. */
    public static void atomically(Path from, Path to) throws IOException {
        atomicallyIf(from, to, () -> true);
    }

    /** The same, but asks before each try whether it is still wanted. Returns whether it has moved. */
    public static boolean atomicallyIf(Path from, Path to, BooleanSupplier wanted) throws IOException {
        return retry(
                OperatingSystem.current(),
                patience(from),
                wanted,
                () -> Files.move(from, to, StandardCopyOption.ATOMIC_MOVE));
    }

    /** Fails if the name is taken. */
    public static void toFreeName(Path from, Path to) throws IOException {
        retry(OperatingSystem.current(), patience(from), () -> true, () -> Files.move(from, to));
    }

    static boolean retry(OperatingSystem system, Duration patience, BooleanSupplier wanted, Move move)
            throws IOException {
        long deadline = System.nanoTime() + patience.toNanos();
        for (long pause = 5; wanted.getAsBoolean(); pause = Math.min(LONGEST_PAUSE_MILLIS, 2 * pause)) {
            try {
                move.make();
                return true;
            } catch (FileSystemException e) {
                if (!system.has(Trait.OPEN_FILES_BLOCK_MOVES) || !mayBeOpen(e) || System.nanoTime() - deadline >= 0) {
                    throw e;
                }
            }
            try {
                Thread.sleep(pause);
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
                throw new InterruptedIOException("stopped while another program had the file open");
            }
        }
        return false;
    }

    /** An open target is "access denied". An open source is a sharing violation, for which Java has no class of its own. */
    private static boolean mayBeOpen(FileSystemException e) {
        return e instanceof AccessDeniedException || e.getClass().equals(FileSystemException.class);
    }

    private static Duration patience(Path from) {
        return Files.isDirectory(from) ? FOR_A_FOLDER : FOR_A_FILE;
    }
}
