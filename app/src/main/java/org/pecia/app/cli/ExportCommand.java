package org.pecia.app.cli;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pecia.editing.document.DocumentInfo;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "export", description = "Write a document as Markdown.")
final class ExportCommand extends Subcommand {
    enum Format {
        MD
    }

    @Parameters(paramLabel = "DOC")
    String name = "";

    @Option(names = "--format", paramLabel = "FORMAT", description = "md, the default.")
    Format format = Format.MD;

    @Option(
            names = {"-o", "--output"},
            paramLabel = "FILE",
            description = "A file, in the import's encoding. Default: the standard output, in UTF-8.")
    @Nullable
    Path output;

    @Option(names = "--at", paramLabel = "REV", description = "The document as of this revision.")
    @Nullable
    Long revision;

    private record Text(String document, String text) {}

    private record Written(String document, String file) {}

    @Override
    int run(Invocation call) {
        DocumentInfo document = call.document(name);
        if (output != null && !output.toString().equals("-")) {
            if (!call.library().export(document, revision, output).equals(document.format())) {
                call.console()
                        .tell("The text no longer fits " + document.format().charset() + ", so the file is in UTF-8.");
            }
            return call.result(new Written(document.name(), output.toString()), List.of());
        }
        String text = call.library().export(document, revision);
        if (call.wantsJson()) {
            return call.result(new Text(document.name(), text), List.of());
        }
        call.console().write(document.format().inUtf8().encode(text));
        return ExitCode.DONE;
    }
}
