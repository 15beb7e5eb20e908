package org.pecia.editing.draft;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.pecia.editing.files.LifeSign;
import org.pecia.editing.files.PrivateFiles;

/** One window's use of the folder of drafts, a file each. Every call blocks, and all come from one thread. */
public final class DraftFolder implements Closeable {
    private static final String SUFFIX = ".json";

    private final Path folder;
    private final String window = LifeSign.newName();
    private @Nullable LifeSign sign;

    /** The drafts that no running window is typing into, and the files that are no readable draft. */
    public record Contents(List<Draft> abandoned, List<Path> unreadable) {}

    public DraftFolder(Path folder) {
        this.folder = folder;
    }

    /** Where half-written comments are kept. */
    Path comments() {
        return folder.resolve("comments");
    }

    String window() {
        return window;
    }

    void write(Draft draft) throws IOException {
        if (sign == null) {
            sign = LifeSign.show(folder, window);
        }
        PrivateFiles.write(folder.resolve(draft.id() + SUFFIX), DraftFormat.write(draft));
    }

    void delete(UUID draft) throws IOException {
        if (Files.isDirectory(folder)) {
            Files.deleteIfExists(folder.resolve(draft + SUFFIX));
        }
    }

    public Contents read() throws IOException {
        List<Draft> drafts = new ArrayList<>();
        List<Path> unreadable = new ArrayList<>();
        if (Files.isDirectory(folder)) {
            try (DirectoryStream<Path> files = Files.newDirectoryStream(folder, "*" + SUFFIX)) {
                for (Path file : files) {
                    try {
                        DraftFormat.read(Files.readString(file))
                                .ifPresentOrElse(drafts::add, () -> unreadable.add(file));
                    } catch (IOException e) {
                        // A file that is gone has just been saved by another window.
                        if (Files.exists(file)) {
                            unreadable.add(file);
                        }
                    }
                }
            }
        }
        // Read after the drafts, as a window shows its sign before it writes one.
        Set<String> living = LifeSign.living(folder);
        drafts.removeIf(draft -> living.contains(draft.owner()));
        return new Contents(drafts, unreadable);
    }

    @Override
    public void close() throws IOException {
        if (sign != null) {
            sign.close();
            sign = null;
        }
    }
}
