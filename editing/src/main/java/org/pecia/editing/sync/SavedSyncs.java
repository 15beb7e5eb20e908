package org.pecia.editing.sync;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.Gson;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import org.pecia.editing.PeciaException;
import org.pecia.editing.files.PrivateFiles;
import org.pecia.editing.store.Workspace;

/** The syncs that one login has set up in the window, in a file of the home. Blocks. */
public final class SavedSyncs {
    /** {@code watched} says that it runs by itself while a window is open. */
    public record Saved(String folder, String directory, boolean git, boolean watched) {
        public SyncSetup setup() {
            return new SyncSetup(folder, Path.of(directory), git, Set.of());
        }

        public Saved watched(boolean on) {
            return new Saved(folder, directory, git, on);
        }
    }

    private record Stored(int format, List<Saved> syncs) {}

    private final Path file;

    public SavedSyncs(Path home, Workspace workspace) {
        file = home.resolve(UUID.nameUUIDFromBytes(workspace.address().getBytes(UTF_8)) + ".json");
    }

    public List<Saved> read() {
        try {
            return Files.exists(file)
                    ? List.copyOf(new Gson()
                            .fromJson(Files.readString(file), Stored.class)
                            .syncs())
                    : List.of();
        } catch (IOException e) {
            throw PeciaException.cannot("read " + file, e);
        } catch (RuntimeException e) {
            throw new PeciaException(PeciaException.Kind.BAD_INPUT, file + " is damaged. Set the syncs up again.", e);
        }
    }

    public void write(List<Saved> syncs) {
        try {
            PrivateFiles.write(file, new Gson().toJson(new Stored(1, syncs)));
        } catch (IOException e) {
            throw PeciaException.cannot("write " + file, e);
        }
    }
}
