package org.pecia.editing.store;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** What the documents of a folder share, and what a sync keeps in the database. Every call blocks. */
public interface FolderStore {
    /** Marks a folder as an imported one. */
    void addTree(String folder);

    void setExtension(UUID document, String extension);

    /** The documents' latest texts, in few round trips. */
    Map<UUID, String> texts(List<UUID> documents);

    /** The images and order files in and below a folder, each with a number that changes when it does. */
    Map<String, Long> files(String folder);

    Optional<byte[]> read(String path);

    /** Stores a file for a document that shows it, or for none. Without content, it removes the file. Returns its number. */
    long put(String path, byte @Nullable [] content, @Nullable UUID document);

    /** Renames a folder's documents and files, all or none. */
    void rename(String from, String to);

    /** Replaces a document's open conflicts. Returns the ids of those that somebody has settled. */
    Set<UUID> report(UUID document, List<FileConflict> conflicts);

    List<FileConflict> conflicts();

    /** Says that Pecia's side stands, as it is now. */
    void settle(FileConflict conflict);

    /** Takes the named lock that keeps two syncs apart. Empty if it stays taken for this long. */
    Optional<Held> lock(String name, Duration patience);

    interface Held extends AutoCloseable {
        boolean isLost();

        @Override
        void close();
    }
}
