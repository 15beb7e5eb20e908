package org.pecia.app.cli;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pecia.editing.PeciaException;
import org.pecia.editing.document.DocumentInfo;
import org.pecia.editing.image.ImageFiles;
import org.pecia.editing.library.Library;
import org.pecia.editing.library.SourceFile;
import org.pecia.editing.library.Update;
import org.pecia.editing.merge.Diff;
import org.pecia.editing.save.Reviser;
import org.pecia.editing.store.ChangeOutcome;
import org.pecia.editing.store.LeaseSession;
import org.pecia.editing.text.TextFile;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "import",
        description = "Make a document of each Markdown file, with its images. Never replaces one unasked.")
final class ImportCommand extends Subcommand {
    @Parameters(paramLabel = "FILE", arity = "1..*", description = "A file, a folder, or - for the standard input.")
    List<Path> files = new ArrayList<>();

    @Option(names = "--name", paramLabel = "DOC", description = "Default: the file's name without its extension.")
    @Nullable
    String name;

    @Option(names = "--update", description = "Show what the file would change in the document of that name.")
    boolean update;

    @Option(
            names = "--base",
            paramLabel = "REV",
            description = "With --update: save it, if the document is still at this revision.")
    @Nullable
    Long base;

    @Mixin
    InputFiles input = new InputFiles();

    private record Imported(UUID id, String name, int sections) {}

    private record Updated(String document, boolean saved, long revision, String diff, List<String> images) {}

    @Override
    int run(Invocation call) {
        List<SourceFile> sources = SourceFile.find(files).stream()
                .map(source -> name == null ? source : new SourceFile(Library.canonical(name), source.file()))
                .toList();
        if ((name != null || update) && sources.size() > 1) {
            throw PeciaException.badInput((update ? "--update" : "--name") + " names one document, but there are "
                    + sources.size() + " files.");
        } else if (name == null && files.contains(Path.of("-"))) {
            throw PeciaException.badInput("The standard input has no name. Give the document one with --name.");
        } else if (base != null && !update) {
            throw PeciaException.badInput("--base goes with --update.");
        }
        return update ? update(call, sources.get(0)) : add(call, sources);
    }

    private int add(Invocation call, List<SourceFile> sources) {
        // Every file is read and every name checked first, so that a slip in the last leaves nothing half done.
        Map<String, TextFile> contents = new HashMap<>();
        for (SourceFile source : sources) {
            if (contents.put(source.name(), input.read(call, source.file())) != null) {
                throw PeciaException.badInput(
                        "Two files would be called \"" + source.name() + "\". Import one of them with --name.");
            }
        }
        for (DocumentInfo existing : call.store().documents()) {
            if (contents.containsKey(existing.name())) {
                throw PeciaException.badInput("A document called \"" + existing.name()
                        + "\" already exists. Choose another name with --name, or see the changes with --update.");
            }
        }
        List<Imported> imported = new ArrayList<>();
        for (SourceFile source : sources) {
            TextFile file = requireNonNull(contents.get(source.name()));
            ImageFiles images = imagesOf(source);
            UUID id = call.library()
                    .add(
                            source.name(),
                            ".md",
                            file,
                            images == null
                                    ? Map.of()
                                    : images.collect(file.text(), call.parser(), call.console()::tell));
            imported.add(new Imported(
                    id, source.name(), call.store().outline(id).entries().size()));
        }
        return call.result(
                imported,
                imported.stream()
                        .map(document -> "Imported \"" + document.name() + "\" with "
                                + Phrases.count(document.sections(), "section") + ".")
                        .toList());
    }

    private int update(Invocation call, SourceFile source) {
        DocumentInfo document = call.document(source.name());
        Update plan = Update.plan(
                call.workspace(),
                call.parser(),
                document.id(),
                input.read(call, source.file()).text(),
                imagesOf(source),
                call.console()::tell);
        if (base != null && base != plan.revision()) {
            return call.fail(
                    ExitCode.CONFLICT,
                    "The document is at revision " + plan.revision() + ", not " + base
                            + ". Nothing was written. Look at the changes again, without --base.");
        }
        if (base != null) {
            ChangeOutcome outcome = plan.apply(
                    new Reviser(call.store(), call.parser(), call.session(LeaseSession.Listener.NONE), document.id()),
                    call.workspace().images());
            if (!(outcome instanceof ChangeOutcome.Done)) {
                return Phrases.changed(call, document.id(), outcome, "Saved");
            }
        }
        long revision = base == null
                ? plan.revision()
                : call.store().presence(document.id()).revision();
        List<String> diff =
                Diff.unified(document.name(), plan.base().text(), source.file().toString(), plan.text());
        List<String> images = List.copyOf(plan.images().keySet());
        if (base == null) {
            call.console()
                    .tell(
                            plan.changesNothing()
                                    ? "The file is the same as the document."
                                    : "Nothing was written. To save these changes, add --base " + revision + ".");
        }
        return call.result(
                new Updated(
                        document.name(),
                        base != null,
                        revision,
                        diff.stream().map(line -> line + "\n").collect(Collectors.joining()),
                        images),
                base != null
                        ? List.of("Saved. \"" + document.name() + "\" is at revision " + revision + ".")
                        : Stream.concat(diff.stream(), images.stream().map(path -> "New or changed image: " + path))
                                .toList());
    }

    private static @Nullable ImageFiles imagesOf(SourceFile source) {
        return source.file().toString().equals("-") ? null : ImageFiles.beside(source.file());
    }
}
