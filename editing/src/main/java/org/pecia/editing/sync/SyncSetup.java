package org.pecia.editing.sync;

import java.nio.file.Path;
import java.util.Set;
import org.pecia.editing.document.DocumentInfo;
import org.pecia.editing.folder.TreePath;

/**
 * What is kept in step with what.
 *
 * @param git whether the directory's clone is pulled, committed to and pushed
 * @param restricted the restricted documents that may be written out, by their names
 */
public record SyncSetup(String folder, Path directory, boolean git, Set<String> restricted) {
    public SyncSetup {
        folder = TreePath.folder(folder);
        directory = directory.toAbsolutePath().normalize();
        restricted = Set.copyOf(restricted);
    }

    /** A file's path in the directory, from the top of the workspace. */
    String inWorkspace(String file) {
        return TreePath.in(folder, file);
    }

    String fileOf(DocumentInfo document) {
        return TreePath.below(folder, document.path());
    }
}
