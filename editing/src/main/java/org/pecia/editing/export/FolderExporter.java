package org.pecia.editing.export;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Consumer;
import org.pecia.editing.PeciaException;
import org.pecia.editing.Progress;
import org.pecia.editing.document.DocumentInfo;
import org.pecia.editing.folder.Directory;
import org.pecia.editing.folder.Folder;
import org.pecia.editing.markdown.MarkdownParser;
import org.pecia.editing.store.Workspace;

/** Makes a site or a book of a folder. Broken links and what had to be left out are told to {@code warn}. Every call blocks. */
public record FolderExporter(Workspace workspace, MarkdownParser parser, Progress progress, Consumer<String> warn) {
    /** Files of the same names are replaced, each in one step. Other files in the directory stay. */
    public void site(Folder folder, Path directory) {
        if (Files.exists(directory) && !Files.isDirectory(directory)) {
            throw PeciaException.badInput(directory + " is a file. A site needs a directory.");
        }
        Directory target = new Directory(directory);
        List<DocumentInfo> documents = new ArrayList<>();
        Set<String> paths = new HashSet<>();
        for (DocumentInfo document : folder.documents()) {
            String path = Site.path(folder, document);
            try {
                target.resolve(path);
                documents.add(document);
            } catch (PeciaException e) {
                warn.accept(document.name() + " was left out. " + e.getMessage());
            }
            if (!paths.add(path.toLowerCase(Locale.ROOT))) {
                warn.accept("Only capitals tell " + path + " from another page. On some disks it replaces that one.");
            }
        }
        Chapters chapters = chapters(folder, documents, progress.between(0, 0.3), once());
        new Site(folder, chapters, target).write(progress.between(0.3, 1));
    }

    /** As PDF or DOCX. The file appears whole or not at all. */
    public void book(Folder folder, Export.Format format, Path file) {
        if (format != Export.Format.PDF && format != Export.Format.DOCX) {
            throw PeciaException.badInput("A book is a PDF or DOCX file, not " + format + ".");
        }
        Path parent = file.toAbsolutePath().getParent();
        if (parent == null || Files.isDirectory(file)) {
            throw PeciaException.badInput(file + " is a directory. A book needs the name of a file.");
        }
        format.checkName(file, warn);
        double read = format == Export.Format.PDF ? 0.1 : 0.3;
        Consumer<String> once = once();
        Chapters chapters = chapters(folder, folder.documents(), progress.between(0, read), once);
        Publication book = Book.of(chapters, progress.between(read, 2 * read), once);
        Progress writing = progress.between(2 * read, 1);
        byte[] content = format == Export.Format.PDF ? PdfFile.write(book, writing) : DocxFile.write(book, writing);
        progress.report(1);
        new Directory(parent).write(String.valueOf(file.getFileName()), content);
    }

    private Chapters chapters(Folder folder, List<DocumentInfo> documents, Progress reading, Consumer<String> told) {
        if (documents.isEmpty()) {
            throw PeciaException.badInput("The folder \"" + folder.path() + "\" has no document to export.");
        }
        return new Chapters(folder.path(), documents, new Sources(workspace, parser, () -> documents), reading, told);
    }

    private Consumer<String> once() {
        Set<String> told = new HashSet<>();
        return problem -> {
            if (told.add(problem)) {
                warn.accept(problem);
            }
        };
    }
}
