package org.pecia.editing.sync;

import java.nio.file.Path;
import java.util.Set;
import java.util.UUID;
import java.util.function.Consumer;
import org.pecia.editing.Progress;
import org.pecia.editing.export.Export;
import org.pecia.editing.export.FolderExporter;
import org.pecia.editing.folder.Folder;
import org.pecia.editing.library.FolderFiles;
import org.pecia.editing.markdown.MarkdownParser;
import org.pecia.editing.store.Workspace;

/** Writes a folder in any format. What is left out is told to {@code warn}. Blocks. */
public record FolderExport(
        Workspace workspace, MarkdownParser parser, Path syncs, Progress progress, Consumer<String> warn) {
    /** Markdown and a site go into a directory, and a book into a file. */
    public void write(Folder folder, Export.Format format, Path target) {
        Set<UUID> restricted = workspace.accounts().restrictions().keySet();
        folder.documents().stream()
                .filter(document -> restricted.contains(document.id()))
                .forEach(document -> warn.accept("\"" + document.name() + "\" is restricted, and is in the export."));
        FolderExporter exporter = new FolderExporter(workspace, parser, progress, warn);
        switch (format) {
            case MD -> {
                new FolderFiles(workspace, parser, progress, warn).write(folder, target);
                Sync.startFrom(folder, target, workspace, syncs, warn);
            }
            case HTML -> exporter.site(folder, target);
            case DOCX, PDF -> exporter.book(folder, format, target);
        }
    }
}
