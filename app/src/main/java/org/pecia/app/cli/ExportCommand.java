package org.pecia.app.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pecia.editing.PeciaException;
import org.pecia.editing.Progress;
import org.pecia.editing.document.DocumentInfo;
import org.pecia.editing.export.Export;
import org.pecia.editing.export.Exporter;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "export", description = "Write a document as Markdown, HTML, DOCX or PDF.")
final class ExportCommand extends Subcommand {
    @Parameters(paramLabel = "DOC")
    String name = "";

    @Option(names = "--format", paramLabel = "FORMAT", description = "md, the default, html, docx or pdf.")
    Export.Format format = Export.Format.MD;

    @Option(
            names = {"-o", "--output"},
            paramLabel = "FILE",
            description =
                    "A file: Markdown in the import's encoding, with its images beside it. Default: the standard output, in UTF-8.")
    @Nullable
    Path output;

    @Option(names = "--at", paramLabel = "REV", description = "The document as of this revision.")
    @Nullable
    Long revision;

    @Option(names = "--section", paramLabel = "SECTION", description = "Only this section with its subsections.")
    @Nullable
    String section;

    @Option(names = "--toc", negatable = true, description = "A table of contents. Default: in all formats but md.")
    @Nullable
    Boolean contents;

    private record Text(String document, String text) {}

    private record Written(String document, String file) {}

    @Override
    int run(Invocation call) {
        boolean toFile = output != null && !output.toString().equals("-");
        boolean binary = format == Export.Format.DOCX || format == Export.Format.PDF;
        if (binary && !toFile && call.wantsJson()) {
            throw PeciaException.badInput("A " + format + " file is not text. Name a file for it with -o.");
        }
        DocumentInfo document = call.document(name);
        Export export = new Export(
                document, revision, section, format, requireNonNullElse(contents, format != Export.Format.MD));
        Exporter exporter = new Exporter(call.workspace(), call.parser(), Progress.NONE, call.console()::tell);
        if (output != null && toFile) {
            exporter.write(export, output);
            Export.Format.of(output)
                    .filter(named -> named != format)
                    .ifPresent(named -> call.console()
                            .tell("The file holds " + format + ". For " + named + ", add --format " + named.extension()
                                    + "."));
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
}
