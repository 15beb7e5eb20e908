package org.pecia.editing.library;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.pecia.editing.PeciaException;
import org.pecia.editing.Progress;
import org.pecia.editing.document.DocumentInfo;
import org.pecia.editing.document.StoredSection;
import org.pecia.editing.files.Digests;
import org.pecia.editing.folder.Directory;
import org.pecia.editing.folder.Folder;
import org.pecia.editing.folder.Links;
import org.pecia.editing.folder.Order;
import org.pecia.editing.folder.TreePath;
import org.pecia.editing.image.Pictures;
import org.pecia.editing.markdown.MarkdownParser;
import org.pecia.editing.render.Address;
import org.pecia.editing.store.Workspace;

/** Writes a folder as Markdown files with their images, as they came in. What is left out is told to {@code warn}. Blocks. */
public record FolderFiles(Workspace workspace, MarkdownParser parser, Progress progress, Consumer<String> warn) {
    /** Replaces files of the same names, and deletes none. */
    public void write(Folder folder, Path root) {
        Directory directory = new Directory(root);
        Set<String> shared = workspace.folders().files("").keySet();
        Links links = new Links(List.of(), shared);
        Map<String, String> written = new LinkedHashMap<>();
        BiConsumer<String, byte[]> write = (path, content) -> write(folder, directory, path, content, written);
        List<DocumentInfo> documents = folder.documents();
        for (int i = 0; i < documents.size(); i++) {
            progress.report((double) i / documents.size());
            DocumentInfo document = documents.get(i);
            List<StoredSection> sections = workspace.store().readDocument(document.id(), document.revision());
            write.accept(document.path(), bytes(document, sections, warn));
            Pictures pictures = new Pictures(workspace.images(), document.id(), null);
            for (Address address : Pictures.addressesIn(StoredSection.text(sections), parser)) {
                pictures.find(address)
                        .ifPresent(picture -> write.accept(
                                links.file(document, address)
                                        .orElseGet(() ->
                                                TreePath.join(TreePath.parent(document.name()), Links.pathOf(address))),
                                picture.bytes()));
            }
        }
        shared.stream()
                .filter(path -> Order.isMkDocs(path) && TreePath.isIn(folder.path(), path))
                .forEach(path -> workspace.folders().read(path).ifPresent(content -> write.accept(path, content)));
    }

    /** A document's file, in the encoding and with the line ends that it was imported with. */
    public static byte[] bytes(DocumentInfo document, List<StoredSection> sections, Consumer<String> warn) {
        String text = sections.stream()
                .map(section ->
                        document.format().restoreLineEnds(section.piece().text(), section.lineEnds()))
                .collect(Collectors.joining());
        return document.format().fitting(text, document.name(), warn).encode(text);
    }

    private void write(Folder folder, Directory directory, String path, byte[] content, Map<String, String> written) {
        if (!TreePath.isIn(folder.path(), path)) {
            warn.accept(path + " was not written, as it lies outside the folder.");
            return;
        }
        String file = TreePath.below(folder.path(), path);
        try {
            directory.resolve(file);
        } catch (PeciaException e) {
            warn.accept(path + " was not written. " + e.getMessage());
            return;
        }
        String digest = Digests.md5(content);
        String earlier = written.putIfAbsent(file, digest);
        if (earlier == null) {
            directory.write(file, content);
        } else if (!earlier.equals(digest)) {
            warn.accept("Two different files are called " + file + ". Only the first was written.");
        }
    }
}
