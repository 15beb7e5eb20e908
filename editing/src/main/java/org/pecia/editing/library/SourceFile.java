package org.pecia.editing.library;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.pecia.editing.PeciaException;

/** A file to import, and the name that its document would get. */
public record SourceFile(String name, Path file) {
    private static final Pattern MARKDOWN = Pattern.compile("(?i)[^.].*\\.(md|markdown)");

    /** Each file, and for a folder the Markdown files in and below it, named by their paths in it. Blocks. */
    public static List<SourceFile> find(List<Path> paths) {
        List<SourceFile> found = new ArrayList<>();
        for (Path path : paths) {
            int before = found.size();
            if (Files.isDirectory(path)) {
                collect(path, "", found);
            } else {
                found.add(new SourceFile(nameOf(path), path));
            }
            if (found.size() == before) {
                throw PeciaException.badInput("There is no .md or .markdown file in " + path + ".");
            }
        }
        return found;
    }

    private static void collect(Path folder, String prefix, List<SourceFile> found) {
        try (Stream<Path> entries = Files.list(folder)) {
            for (Path entry : entries.sorted().toList()) {
                String name = String.valueOf(entry.getFileName());
                if (Files.isDirectory(entry, LinkOption.NOFOLLOW_LINKS) && !name.matches("\\..*|node_modules")) {
                    collect(entry, prefix + name + "/", found);
                } else if (Files.isRegularFile(entry, LinkOption.NOFOLLOW_LINKS)
                        && MARKDOWN.matcher(name).matches()) {
                    found.add(new SourceFile(Library.canonical(prefix) + nameOf(entry), entry));
                }
            }
        } catch (IOException e) {
            throw PeciaException.cannot("read the folder " + folder, e);
        }
    }

    private static String nameOf(Path file) {
        return Library.canonical(String.valueOf(file.getFileName()).replaceFirst("(?<=.)\\.[^.]*$", ""));
    }
}
