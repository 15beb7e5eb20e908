package org.pecia.app.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.pecia.editing.PeciaException;
import org.pecia.editing.document.DocumentInfo;
import org.pecia.editing.export.Export;
import org.pecia.editing.export.Exporter;
import org.pecia.editing.folder.Folder;
import org.pecia.editing.sync.FolderExport;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "export", description = "Write a document or a folder as Markdown, HTML, DOCX or PDF.")
final class ExportCommand extends Subcommand {
    @Mixin
    DocumentOrFolder subject = new DocumentOrFolder();

    @Option(
            names = "--format",
            paramLabel = "FORMAT",
            description = "md, html, docx or pdf. Default: by the extension after -o, else md.")
    Export.@Nullable Format chosen;

    @Option(
            names = {"-o", "--output"},
            paramLabel = "FILE",
            description = "A file, or for a folder as md or html a directory. Default: the standard output, in UTF-8.")
    @Nullable
    Path output;

    @Option(names = "--at", paramLabel = "REV", description = "The document as of this revision or named version.")
    @Nullable
    Rev revision;

    @Option(names = "--section", paramLabel = "SECTION", description = "Only this section with its subsections.")
    @Nullable
    String section;

    @Option(names = "--toc", negatable = true, description = "A table of contents. Default: in all formats but md.")
    @Nullable
    Boolean contents;

    @Option(
            names = "--review",
            description = "For docx: with open threads as comments, and suggestions as tracked changes.")
    boolean review;

    private record Text(String document, String text) {}

    private record Written(String document, String file) {}

    private record WrittenFolder(String folder, String file, List<String> documents) {}

    @Override
    int run(Invocation call) {
        boolean toFile = output != null && !output.toString().equals("-");
        if (chosen == null && output != null && !Files.isDirectory(output) && Export.Format.isForeign(output)) {
            throw PeciaException.badInput("Pecia cannot write the format of " + output.getFileName()
                    + ". End the name in .md, .html, .docx or .pdf, or choose one of them with --format.");
        }
        Export.Format format = chosen != null
                ? chosen
                : Optional.ofNullable(output).flatMap(Export.Format::of).orElse(Export.Format.MD);
        Optional<Folder> folder = subject.folder(call);
        if (review && format != Export.Format.DOCX) {
            throw PeciaException.badInput("--review needs --format docx. The format " + format.extension()
                    + " has no comments or tracked changes.");
        } else if (review && (folder.isPresent() || revision != null)) {
            throw PeciaException.badInput("--review is for the latest text of one document, so it does not go with "
                    + (folder.isPresent() ? "--folder." : "--at."));
        }
        if (folder.isPresent()) {
            if (output == null || !toFile) {
                throw PeciaException.badInput(
                        "A folder needs -o: a directory for md and html, and a file for docx and pdf.");
            } else if (revision != null || section != null) {
                throw PeciaException.badInput("--at and --section are for one document.");
            }
            return exportFolder(call, folder.get(), format, output);
        }
        boolean binary = format == Export.Format.DOCX || format == Export.Format.PDF;
        if (binary && !toFile && call.wantsJson()) {
            throw PeciaException.badInput("A " + format + " file is not text. Name a file for it with -o.");
        }
        DocumentInfo document = subject.document(call);
        Export export = new Export(
                document,
                revision == null ? null : revision.of(call, document.id()),
                section,
                format,
                requireNonNullElse(contents, format != Export.Format.MD),
                review);
        Exporter exporter =
                new Exporter(call.workspace(), call.parser(), call.progress("Exporting"), call.console()::tell);
        if (output != null && toFile) {
            exporter.write(export, output);
            return call.result(new Written(document.name(), output.toString()), List.of());
        }
        byte[] content = exporter.bytes(export);
        if (call.wantsJson()) {
            boolean marked =
                    format == Export.Format.MD && document.format().inUtf8().byteOrderMark();
            return call.result(
                    new Text(document.name(), new String(content, UTF_8).substring(marked ? 1 : 0)), List.of());
        }
        call.console().write(content);
        return ExitCode.DONE;
    }

    private static int exportFolder(Invocation call, Folder folder, Export.Format format, Path output) {
        new FolderExport(
                        call.workspace(),
                        call.parser(),
                        call.access().home().syncs(),
                        call.progress("Exporting"),
                        call.console()::tell)
                .write(folder, format, output);
        return call.result(
                new WrittenFolder(
                        folder.path(),
                        output.toString(),
                        folder.documents().stream().map(DocumentInfo::name).toList()),
                List.of());
    }
}
