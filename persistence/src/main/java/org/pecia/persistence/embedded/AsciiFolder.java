package org.pecia.persistence.embedded;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.pecia.editing.files.PrivateFiles;

/**
 * A name in ASCII for the server's folder on Windows. PostgreSQL's programs see paths in the system's code page, which
 * may lack a letter, and {@code initdb} puts its own path into a statement that must be UTF-8.
 *
 * <p>The folder's short (8.3) name is tried first. Without one, the folder gets a drive letter while the server runs.
 * Only this user's session has that letter, and it leaves nothing on the disk.
 */
final class AsciiFolder {
    static final List<String> DRIVES = List.of("Z: Y: X: W: V: U: T: S: R: Q: P: O: N: M: L: K:".split(" ", -1));

    /** Runs one of Windows' own programs in the folder. Returns what it printed, or nothing if it failed. */
    interface Tools {
        Optional<String> run(String program, String... arguments) throws IOException;
    }

    private final Path folder;
    private final Path note;
    private final List<String> drives;
    private final Tools tools;

    AsciiFolder(Path folder, List<String> drives, Tools tools) {
        this.folder = folder;
        this.note = folder.resolve("drive");
        this.drives = drives;
        this.tools = tools;
    }

    Path find() throws IOException {
        if (isAscii(folder.toString())) {
            return folder;
        }
        Optional<String> given = drive();
        if (given.isPresent()) {
            return root(given.get());
        }
        Optional<String> shortName = tools.run("cmd", "/d", "/c", "for", "%I", "in", "(.)", "do", "@echo", "%~sI")
                .map(String::strip)
                .filter(name -> isAscii(name) && isFolder(name));
        if (shortName.isPresent()) {
            return Path.of(shortName.get());
        }
        for (String drive : drives) {
            // It refuses a letter that is in use.
            if (tools.run("subst", drive, ".").isPresent() && isFolder(drive + "/")) {
                PrivateFiles.write(note, drive);
                return root(drive);
            }
        }
        throw new IOException("PostgreSQL needs a path in ASCII on Windows, and this folder has no short name and"
                + " can get no drive letter. Set PECIA_HOME to a folder such as C:\\Pecia.");
    }

    /** Gives the drive letter back, once the server has stopped. */
    void release() throws IOException {
        Optional<String> given = drive();
        if (given.isEmpty() || tools.run("subst", given.get(), "/d").isPresent()) {
            Files.deleteIfExists(note);
        }
    }

    /** After signing out the letter is gone, or may be another folder's. */
    private Optional<String> drive() throws IOException {
        return Files.exists(note)
                ? Optional.of(Files.readString(note, ISO_8859_1))
                        .filter(drive -> drives.contains(drive) && isFolder(drive + "/"))
                : Optional.empty();
    }

    private boolean isFolder(String name) {
        try {
            return Path.of(name).isAbsolute() && Files.isSameFile(Path.of(name), folder);
        } catch (IOException | InvalidPathException e) {
            return false;
        }
    }

    private static Path root(String drive) {
        return Path.of(drive + "/");
    }

    private static boolean isAscii(String text) {
        return US_ASCII.newEncoder().canEncode(text);
    }
}
