package org.pecia.editing.export;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.pecia.editing.PeciaException;
import org.pecia.editing.Progress;
import org.pecia.editing.image.ImageFiles;
import org.pecia.editing.image.Pictures;
import org.pecia.editing.markdown.MarkdownParser;
import org.pecia.editing.store.Workspace;
import org.pecia.editing.text.FileFormat;

/** Makes the file of an {@link Export}. What had to be left out is told to {@code warn}. Every call blocks. */
public record Exporter(Workspace workspace, MarkdownParser parser, Progress progress, Consumer<String> warn) {
    /** The file's content. Markdown is in UTF-8. */
    public byte[] bytes(Export export) {
        if (export.review() && export.format() == Export.Format.DOCX) {
            return ReviewedDocx.write(export, this);
        }
        Extract extract = Extract.read(export, workspace, parser);
        Progress writing = progress.between(0.25, 1);
        Sources others = new Sources(workspace, parser, () -> workspace.store().documents());
        Supplier<Publication> publication = () -> Publication.of(extract, others, progress.between(0, 0.25), warn);
        return switch (export.format()) {
            case MD -> export.document().format().inUtf8().encode(extract.markdown());
            case HTML -> HtmlFile.write(publication.get());
            case DOCX -> DocxFile.write(publication.get(), writing);
            case PDF -> PdfFile.write(publication.get(), writing);
        };
    }

    /** Nothing is written until all of it is made. Markdown is in the import's encoding, with its images beside it. */
    public void write(Export export, Path file) {
        export.format().checkName(file, warn);
        if (export.format() != Export.Format.MD) {
            write(file, bytes(export));
            return;
        }
        Extract extract = Extract.read(export, workspace, parser);
        String text = extract.markdown();
        FileFormat format = export.document().format();
        if (!format.canEncode(text)) {
            warn.accept("The text no longer fits " + format.charset() + ", so the file is in UTF-8.");
            format = format.inUtf8();
        }
        write(file, format.encode(text));
        if (Files.isRegularFile(file)) {
            for (String address : ImageFiles.addresses(extract.rendering(), extract.from(), extract.to())) {
                Pictures.pathOf(address)
                        .ifPresent(path -> extract.pictures()
                                .find(address)
                                .ifPresent(picture -> ImageFiles.beside(file).write(path, picture, warn)));
            }
        }
    }

    private void write(Path file, byte[] content) {
        progress.report(1);
        try {
            Files.write(file, content);
        } catch (IOException e) {
            throw PeciaException.cannot("write " + file, e);
        }
    }
}
