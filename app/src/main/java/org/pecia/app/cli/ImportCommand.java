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
import org.pecia.editing.Progress;
import org.pecia.editing.document.DocumentInfo;
import org.pecia.editing.folder.TreePath;
import org.pecia.editing.library.Importer;
import org.pecia.editing.library.Library;
import org.pecia.editing.library.SourceFile;
import org.pecia.editing.library.Update;
import org.pecia.editing.merge.Diff;
import org.pecia.editing.save.Reviser;
import org.pecia.editing.store.ChangeOutcome;
import org.pecia.editing.store.LeaseSession;
import org.pecia.editing.sync.Sync;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "import",
        description = "Make a document of each Markdown or Word file, with its images. Never replaces one unasked.")
final class ImportCommand extends Subcommand {
    @Parameters(paramLabel = "FILE", arity = "1..*", description = "A file, a folder, or - for the standard input.")
    List<Path> files = new ArrayList<>();

    @Option(names = "--name", paramLabel = "DOC", description = "Default: the file's name without its extension.")
    @Nullable
    String name;

    @Option(names = "--into", paramLabel = "FOLDER", description = "The folder that the documents go into.")
    String into = "";

    @Option(names = "--update", description = "Show what the file would change in the document of that name.")
    boolean update;

    @Option(
            names = "--base",
            paramLabel = "REV",
            description = "With --update: merge in and save the file's changes since this revision.")
    @Nullable
    Rev base;

    @Mixin
    InputFiles input = new InputFiles();

    private record Imported(UUID id, String name, int sections) {}

    private record Updated(String document, boolean saved, long revision, String diff, List<String> images) {}

    @Override
    int run(Invocation call) {
        List<SourceFile> sources = SourceFile.find(files, path -> into).stream()
                .map(source -> name == null ? source : source.named(TreePath.in(TreePath.folder(into), name)))
                .toList();
        if ((name != null || update) && sources.size() > 1) {
            throw PeciaException.badInput((update ? "--update" : "--name") + " names one document, but there are "
                    + sources.size() + " files." + (update ? " `pecia sync` updates a folder." : ""));
        } else if (name == null && files.contains(Path.of("-"))) {
            throw PeciaException.badInput("The standard input has no name. Give the document one with --name.");
        } else if (base != null && !update) {
            throw PeciaException.badInput("--base goes with --update.");
        }
        Importer importer = new Importer(call.workspace(), call.parser(), call.console()::tell);
        return update
                ? update(
                        call,
                        sources.get(0),
                        read(call, importer, sources.get(0).alone()))
                : add(call, importer, sources);
    }

    private Importer.Content read(Invocation call, Importer importer, SourceFile source) {
        return source.file().toString().equals("-")
                ? new Importer.Content(input.read(call, source.file()), Map.of())
                : importer.read(source, input.encoding);
    }

    private int add(Invocation call, Importer importer, List<SourceFile> sources) {
        // Every file is read and every name checked first, so that a slip in the last leaves nothing half done.
        Map<String, Importer.Content> contents = new HashMap<>();
        for (SourceFile source : sources) {
            Library.checkName(source.name());
            if (contents.put(source.name(), read(call, importer, source)) != null) {
                throw PeciaException.badInput(
                        "Two files would be called \"" + source.name() + "\". Import one of them with --name.");
            }
        }
        for (DocumentInfo existing : call.store().documents()) {
            if (contents.containsKey(existing.name())) {
                throw PeciaException.badInput("A document called \"" + existing.name() + "\" already exists. "
                        + (sources.size() > 1
                                ? "Choose another folder with --into, or update this one with `pecia sync`."
                                : "Choose another name with --name, or see the changes with --update."));
            }
        }
        Progress progress = call.progress("Importing");
        List<Imported> imported = new ArrayList<>();
        for (SourceFile source : sources) {
            progress.report((double) imported.size() / sources.size());
            UUID id = importer.add(source, requireNonNull(contents.get(source.name())));
            imported.add(new Imported(
                    id, source.name(), call.store().outline(id).entries().size()));
        }
        Sync.startFrom(importer, call.workspace(), call.access().home().syncs(), call.console()::tell);
        call.workspace().search().updateIndex(call.progress("Indexing"));
        importer.skipped().forEach(line -> call.console().tell("Skipped " + line + "."));
        return call.result(
                imported,
                imported.stream()
                        .map(document -> "Imported \"" + document.name() + "\" with "
                                + Phrases.count(document.sections(), "section") + ".")
                        .toList());
    }

    private int update(Invocation call, SourceFile source, Importer.Content content) {
        DocumentInfo document = call.document(source.name());
        Update plan = Update.plan(
                call.workspace(),
                call.parser(),
                document.id(),
                content,
                base == null ? null : base.of(call, document.id()));
        if (plan.conflicts()) {
            return call.fail(
                    ExitCode.CONFLICT,
                    "The file and the document both changed the same words since revision " + plan.revision()
                            + ". Nothing was written. Decide in the window, with Update from a file, or put the file's text in place of all with --base "
                            + plan.latest() + ".");
        }
        if (base != null) {
            ChangeOutcome outcome = plan.apply(
                    new Reviser(call.store(), call.parser(), call.session(LeaseSession.Listener.NONE), document.id()),
                    call.workspace(),
                    call.parser());
            if (!(outcome instanceof ChangeOutcome.Done)) {
                return Phrases.changed(call, document.id(), outcome, "Saved");
            }
        }
        long revision = base == null
                ? plan.revision()
                : call.store().presence(document.id()).revision();
        Update.Span span = plan.span(call.parser());
        List<String> diff =
                Diff.unified(document.name(), span.base().text(), source.file().toString(), span.text());
        List<String> images = List.copyOf(plan.images().keySet());
        if (base == null) {
            call.console().tell(advice(plan));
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

    private static String advice(Update plan) {
        boolean stale = plan.revision() < plan.latest();
        return (stale
                        ? "The file seems to be made from revision " + plan.revision() + " of " + plan.latest()
                                + ", so what was saved since is kept. "
                        : "")
                + (!plan.changesNothing()
                        ? "Nothing was written. To save these changes, add --base " + plan.revision() + "."
                        : stale ? "It changes nothing." : "The file is the same as the document.");
    }
}
