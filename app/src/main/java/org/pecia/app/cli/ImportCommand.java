package org.pecia.app.cli;

import static java.util.Objects.requireNonNullElse;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.pecia.editing.PeciaException;
import org.pecia.editing.document.DocumentInfo;
import org.pecia.editing.document.Library;
import org.pecia.editing.text.TextFile;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "import", description = "Make a document of each Markdown file. Never replaces one.")
final class ImportCommand extends Subcommand {
    @Parameters(paramLabel = "FILE", arity = "1..*", description = "A file, or - for the standard input.")
    List<Path> files = new ArrayList<>();

    @Option(names = "--name", paramLabel = "DOC", description = "Default: the file's name without its extension.")
    @Nullable
    String name;

    @Mixin
    InputFiles input = new InputFiles();

    private record Imported(UUID id, String name, int sections) {}

    @Override
    int run(Invocation call) {
        if (name != null && files.size() > 1) {
            throw PeciaException.badInput("--name names one document, but there are " + files.size() + " files.");
        }
        // Every file is read and every name checked first, so that a slip in the last leaves nothing half done.
        Map<String, TextFile> contents = new LinkedHashMap<>();
        for (Path file : files) {
            if (name == null && file.toString().equals("-")) {
                throw PeciaException.badInput("The standard input has no name. Give the document one with --name.");
            }
            String document = Library.canonical(requireNonNullElse(name, Library.nameOf(file)));
            if (contents.put(document, input.read(call, file)) != null) {
                throw PeciaException.badInput(
                        "Two files would be called \"" + document + "\". Import one of them with --name.");
            }
        }
        for (DocumentInfo existing : call.store().documents()) {
            if (contents.containsKey(existing.name())) {
                throw PeciaException.badInput("A document called \"" + existing.name()
                        + "\" already exists. Choose another name with --name.");
            }
        }
        List<Imported> imported = new ArrayList<>();
        contents.forEach((document, content) -> {
            UUID id = call.library().add(document, content);
            imported.add(new Imported(
                    id, document, call.store().outline(id).entries().size()));
        });
        return call.result(
                imported,
                imported.stream()
                        .map(document -> "Imported \"" + document.name() + "\" with "
                                + Phrases.count(document.sections(), "section") + ".")
                        .toList());
    }
}
