package org.pecia.editing.library;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.pecia.editing.PeciaException;
import org.pecia.editing.document.DocumentInfo;
import org.pecia.editing.folder.Directory;
import org.pecia.editing.folder.Links;
import org.pecia.editing.folder.MarkdownFiles;
import org.pecia.editing.folder.TreePath;

/**
 * A file to import, and the name that its document would get.
 *
 * @param tree the directory that it came with, if any
 */
public record SourceFile(
        String name, String extension, Path file, @Nullable Tree tree) {
    /** A directory that becomes a folder, as it was when it was listed. */
    public static final class Tree {
        final String folder;
        final Directory directory;
        final List<Directory.Skipped> skipped = new ArrayList<>();
        final Map<String, Directory.Found> files = new TreeMap<>();
        final Links links;

        private Tree(String folder, Path root) {
            this.folder = folder;
            directory = new Directory(root);
            directory.list(skipped::add).forEach((path, found) -> files.put(TreePath.in(folder, path), found));
            links = new Links(List.of(), files.keySet());
        }

        public String folder() {
            return folder;
        }

        public Path root() {
            return directory.root();
        }
    }

    /** Each file, and for a directory the Markdown files in and below it, named by their paths in it. Blocks. */
    public static List<SourceFile> find(List<Path> paths, Function<Path, String> folders) {
        List<SourceFile> found = new ArrayList<>();
        for (Path path : paths) {
            String folder = TreePath.folder(folders.apply(path));
            if ((folder + "/").startsWith("../")) {
                throw PeciaException.badInput("\"" + folder + "\" cannot be the name of a folder.");
            }
            found.addAll(Files.isDirectory(path) ? in(new Tree(folder, path)) : List.of(of(folder, path)));
        }
        return found;
    }

    public SourceFile named(String other) {
        return new SourceFile(Library.canonical(other), extension, file, tree);
    }

    /** Without its directory, so that only the images beside it come along. */
    public SourceFile alone() {
        return new SourceFile(name, extension, file, null);
    }

    private static List<SourceFile> in(Tree tree) {
        Map<String, SourceFile> found = new LinkedHashMap<>();
        tree.files.forEach((path, file) -> {
            if (MarkdownFiles.isOne(path)) {
                String name = MarkdownFiles.name(path, found::containsKey);
                found.put(
                        name,
                        new SourceFile(
                                Library.canonical(name),
                                path.substring(name.length()),
                                tree.root().resolve(file.path()),
                                tree));
            }
        });
        if (found.isEmpty()) {
            throw PeciaException.badInput("There is no .md, .markdown or .mdx file in " + tree.root() + ".");
        }
        return List.copyOf(found.values());
    }

    /** A file on its own. */
    public static SourceFile of(String folder, Path file) {
        String whole = String.valueOf(file.getFileName());
        String name = whole.replaceFirst("(?<=.)\\.[^.]*$", "");
        return new SourceFile(
                TreePath.in(folder, Library.canonical(name)),
                MarkdownFiles.isOne(whole) ? whole.substring(name.length()) : DocumentInfo.USUAL_EXTENSION,
                file,
                null);
    }
}
