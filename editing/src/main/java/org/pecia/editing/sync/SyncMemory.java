package org.pecia.editing.sync;

import static java.util.Objects.requireNonNullElse;

import com.google.gson.Gson;
import com.google.gson.JsonParseException;
import java.io.IOException;
import java.nio.charset.CharacterCodingException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pecia.editing.PeciaException;
import org.pecia.editing.files.PrivateFiles;
import org.pecia.editing.folder.Directory;

/**
 * What one sync remembers, in a folder of the home. Each agreement is a file, written before the next step is taken. The index
 * only spares reading, and is deleted before it can become untrue. Blocks.
 */
final class SyncMemory {
    private static final int FORMAT = 1;
    private static final String INDEX = "index.json";
    private static final String STATE = "state.json";

    /** A document and its file, as they were left. Without a stamp they were not in step. */
    record Seen(String file, long revision, Directory.@Nullable Stamp stamp, List<String> images) {}

    /** An image's digest on disk and its version in Pecia. Null is absent. */
    record Image(@Nullable String digest, @Nullable Long version, Directory.@Nullable Stamp stamp) {}

    private record Index(Map<UUID, Seen> seen) {}

    /** {@code origins} are the revisions that an import or an export left equal to the files. */
    private record State(int format, Map<UUID, Long> origins, Map<String, Image> images, Map<String, String> facts) {}

    private final Path folder;
    private final Gson gson = new Gson();
    private final Map<UUID, Seen> seen = new HashMap<>();
    private final Map<UUID, Agreement> read = new HashMap<>();
    private final Set<UUID> ids = new HashSet<>();
    private final State state;
    private boolean indexChanged;

    SyncMemory(Path folder) {
        this.folder = folder;
        state = load(STATE, State.class)
                .orElseGet(() -> new State(FORMAT, new HashMap<>(), new HashMap<>(), new HashMap<>()));
        if (state.format() != FORMAT) {
            throw PeciaException.badInput("A newer Pecia has synced this directory. Update Pecia to go on.");
        }
        String[] names = folder.resolve("agreed").toFile().list();
        Stream.of(requireNonNullElse(names, new String[0]))
                .filter(name -> name.length() == 36)
                .map(UUID::fromString)
                .forEach(ids::add);
        load(INDEX, Index.class).ifPresent(index -> seen.putAll(index.seen()));
        seen.keySet().retainAll(ids);
    }

    /** Where git may keep files of its own. */
    Path folder() {
        return folder;
    }

    /** The file of each document that has an agreement. */
    Map<UUID, String> files() {
        Map<UUID, String> files = new HashMap<>();
        ids.forEach(id -> seen(id).map(Seen::file)
                .or(() -> agreement(id).map(Agreement::file))
                .ifPresent(file -> files.put(id, file)));
        return files;
    }

    Optional<Seen> seen(UUID document) {
        return Optional.ofNullable(seen.get(document));
    }

    void see(UUID document, Seen now) {
        indexChanged |= !now.equals(seen.put(document, now));
    }

    /** One that cannot be read counts as none, and its two sides are compared anew. */
    Optional<Agreement> agreement(UUID document) {
        return Optional.ofNullable(
                ids.contains(document)
                        ? read.computeIfAbsent(
                                document,
                                id -> load("agreed/" + id, Agreement.class).orElse(null))
                        : null);
    }

    void agree(UUID document, Agreement agreement) {
        if (!agreement(document).equals(Optional.of(agreement))) {
            if (!agreement(document)
                    .map(old -> old.committedAt(agreement.committed()))
                    .equals(Optional.of(agreement))) {
                unsee(document);
            }
            store("agreed/" + document, agreement);
            ids.add(document);
            read.put(document, agreement);
        }
    }

    void forget(UUID document) {
        unsee(document);
        delete("agreed/" + document);
        ids.remove(document);
        read.remove(document);
        if (state.origins().remove(document) != null) {
            saveState();
        }
    }

    Map<UUID, Long> origins() {
        return state.origins();
    }

    Map<String, Image> images() {
        return state.images();
    }

    /** What the clone's sync knows, such as its branch. */
    Map<String, String> facts() {
        return state.facts();
    }

    /** After a change to the origins, the images or the facts. */
    void saveState() {
        store(STATE, state);
    }

    void saveIndex() {
        if (indexChanged) {
            store(INDEX, new Index(seen));
            indexChanged = false;
        }
    }

    private void unsee(UUID document) {
        seen.remove(document);
        indexChanged = true;
        delete(INDEX);
    }

    private <T> Optional<T> load(String name, Class<T> type) {
        try {
            return Optional.ofNullable(gson.fromJson(Files.readString(folder.resolve(name)), type));
        } catch (NoSuchFileException | CharacterCodingException | JsonParseException e) {
            return Optional.empty();
        } catch (IOException e) {
            throw PeciaException.cannot("read what the last sync noted in " + folder, e);
        }
    }

    private void store(String name, Object value) {
        try {
            PrivateFiles.write(folder.resolve(name), gson.toJson(value));
        } catch (IOException e) {
            throw PeciaException.cannot("note what is synced in " + folder, e);
        }
    }

    private void delete(String name) {
        try {
            Files.deleteIfExists(folder.resolve(name));
        } catch (IOException e) {
            throw PeciaException.cannot("note what is synced in " + folder, e);
        }
    }
}
