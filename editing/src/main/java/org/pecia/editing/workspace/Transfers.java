package org.pecia.editing.workspace;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.pecia.editing.PeciaException;
import org.pecia.editing.Progress;
import org.pecia.editing.Tasks;
import org.pecia.editing.Threads;
import org.pecia.editing.connection.Jobs;
import org.pecia.editing.connection.Services;
import org.pecia.editing.document.DocumentInfo;
import org.pecia.editing.event.Notice;
import org.pecia.editing.export.Export;
import org.pecia.editing.export.Exporter;
import org.pecia.editing.folder.Folder;
import org.pecia.editing.image.Picture;
import org.pecia.editing.image.Pictures;
import org.pecia.editing.image.Raster;
import org.pecia.editing.library.Folders;
import org.pecia.editing.library.Importer;
import org.pecia.editing.library.SourceFile;
import org.pecia.editing.library.Update;
import org.pecia.editing.merge.Comparison;
import org.pecia.editing.merge.Merge;
import org.pecia.editing.open.OpenDocument;
import org.pecia.editing.render.Address;
import org.pecia.editing.sync.FolderExport;
import org.pecia.editing.sync.Sync;

/** Files on their way in and out: imports, updates, exports and images. */
public final class Transfers {
    private static final double BEFORE_INDEXING = 0.75;

    /** An update, and its changes or its conflicts as the writer is shown them. */
    public record Proposal(Update update, List<Comparison> changes, boolean changesNothing) {}

    private final Services services;
    private final OpenWorkspace workspace;
    private final Jobs jobs;
    private final Path syncs;

    Transfers(Services services, OpenWorkspace workspace, Jobs jobs, Path syncs) {
        this.services = services;
        this.workspace = workspace;
        this.jobs = jobs;
        this.syncs = syncs;
    }

    /** {@code folders} says into which folder each path goes. */
    public void find(List<Path> paths, Function<Path, String> folders, Consumer<List<SourceFile>> found) {
        jobs.start(Jobs.Kind.IMPORT, "", progress -> SourceFile.find(paths, folders), found);
    }

    /**
     * Makes a document of each, and opens the first unless the writer has typed meanwhile. A file that is refused is named,
     * and the others go on.
     */
    public void add(List<SourceFile> sources) {
        List<String> warnings = new ArrayList<>();
        Optional<Long> typedAt = workspace.document().map(open -> open.idle().activeAt());
        Importer importer = new Importer(services.workspace(), services.parser(), warnings::add);
        jobs.start(
                Jobs.Kind.IMPORT,
                sources.size() == 1 ? sources.get(0).name() : "",
                progress -> {
                    Set<UUID> added = new HashSet<>();
                    for (int i = 0; i < sources.size(); i++) {
                        progress.report(BEFORE_INDEXING * i / sources.size());
                        SourceFile source = sources.get(i);
                        try {
                            added.add(importer.add(source, importer.read(source, null)));
                        } catch (PeciaException e) {
                            if (e.kind() != PeciaException.Kind.BAD_INPUT || sources.size() == 1) {
                                throw e;
                            }
                            warnings.add("“" + source.name() + "” was not imported. " + e.getMessage());
                        }
                    }
                    Sync.startFrom(importer, services.workspace(), syncs, warnings::add);
                    services.workspace().search().updateIndex(progress.between(BEFORE_INDEXING, 1));
                    importer.skipped().forEach(line -> warnings.add("Skipped " + line + "."));
                    List<DocumentInfo> all = services.store().documents();
                    return Folder.of("", all, new Folders(services.workspace()).order(all)).documents().stream()
                            .map(DocumentInfo::id)
                            .filter(added::contains)
                            .toList();
                },
                added -> {
                    boolean undisturbed = typedAt.isEmpty()
                            || typedAt.equals(
                                    workspace.document().map(open -> open.idle().activeAt()));
                    added.stream().findFirst().filter(first -> undisturbed).ifPresent(workspace::open);
                    workspace.catalogue().refresh();
                    if (sources.size() > 1 || !undisturbed) {
                        services.notice(Notice.Kind.IMPORTED, String.valueOf(added.size()));
                    }
                    warn(warnings);
                });
    }

    /** Merges a file into a document, after the writer's own text in it has been saved. Nothing is written yet. */
    public void propose(DocumentInfo document, Path file, Consumer<Proposal> proposed) {
        List<String> warnings = new ArrayList<>();
        workspace.saveAll(() -> {
            workspace.open(document.id());
            jobs.start(
                    Jobs.Kind.COMPARE,
                    document.name(),
                    progress -> {
                        Importer.Content content = new Importer(services.workspace(), services.parser(), warnings::add)
                                .read(SourceFile.of("", file), null);
                        Update update =
                                Update.plan(services.workspace(), services.parser(), document.id(), content, null);
                        if (update.conflicts()) {
                            return new Proposal(update, Comparison.of(update.merge()), false);
                        }
                        Update.Span span = update.span(services.parser());
                        String before = span.base().text();
                        return new Proposal(
                                update, Comparison.of(Merge.of(before, before, span.text())), update.changesNothing());
                    },
                    proposal -> {
                        warn(warnings);
                        proposed.accept(proposal);
                    });
        });
    }

    /** Exports what is saved in a folder: Markdown and HTML into a directory, and a book into a file. */
    public void export(Folder folder, Export.Format format, Path target) {
        export(
                folder.name(),
                target,
                (progress, warn) -> new FolderExport(services.workspace(), services.parser(), syncs, progress, warn)
                        .write(new Folders(services.workspace()).find(folder.path()), format, target));
    }

    public void apply(Update update) {
        workspace.open(update.document());
        workspace.document().ifPresent(open -> open.structure().apply(update));
    }

    /** Exports what is saved, and says so if the writer has more. */
    public void export(Export export, Path file) {
        export(
                export.document().name(),
                file,
                (progress, warn) ->
                        new Exporter(services.workspace(), services.parser(), progress, warn).write(export, file));
    }

    private void export(String name, Path file, BiConsumer<Progress, Consumer<String>> write) {
        List<String> warnings = new ArrayList<>();
        if (workspace
                .document()
                .filter(open -> !open.edits().unsaved().isEmpty())
                .isPresent()) {
            warnings.add("Your unsaved text is not in the export.");
        }
        jobs.start(
                Jobs.Kind.EXPORT,
                name,
                progress -> {
                    write.accept(progress, warnings::add);
                    return true;
                },
                written -> {
                    services.notice(Notice.Kind.EXPORTED, file.toString());
                    warn(warnings);
                });
    }

    /** Stores an image in the open document, and answers with the path by which the text can show it. */
    public void addImage(Supplier<Picture> source, Consumer<String> stored) {
        UUID document = workspace.document().map(OpenDocument::id).orElse(null);
        if (document == null || !services.isOnline()) {
            services.notice(Notice.Kind.NEEDS_CONNECTION);
            return;
        }
        jobs.start(
                services.readTasks(),
                Jobs.Kind.IMAGE,
                "",
                progress -> {
                    Picture picture = source.get();
                    Raster.of(picture);
                    progress.report(0);
                    services.workspace().images().put(document, picture.ownPath(), picture);
                    return picture.ownPath();
                },
                stored,
                () -> {});
    }

    /** Loads an image of the open document for the screen. One on the web is loaded only if {@code fromWeb} says so. */
    public void loadImage(String address, boolean fromWeb, Consumer<Optional<Raster>> loaded, Consumer<String> failed) {
        loadImage(address, null, fromWeb, loaded, failed);
    }

    /** The same as of a revision, or with null as it is now. */
    public void loadImage(
            String address,
            @Nullable Long revision,
            boolean fromWeb,
            Consumer<Optional<Raster>> loaded,
            Consumer<String> failed) {
        UUID document = workspace.document().map(OpenDocument::id).orElse(null);
        boolean online = services.isOnline();
        if (fromWeb && Address.of(address) instanceof Address.Web web) {
            new Tasks(
                            task -> Threads.named("download").newThread(task).start(),
                            services.workers().ui())
                    .run(
                            () -> Optional.of(Raster.of(Pictures.download(web))),
                            loaded,
                            failure -> failed.accept(failure.getMessage()));
        } else if (document != null) {
            services.readTasks()
                    .run(
                            () -> online || Address.of(address) instanceof Address.Inline
                                    ? new Pictures(services.workspace().images(), document, revision)
                                            .find(address)
                                            .map(Raster::of)
                                    : Optional.<Raster>empty(),
                            loaded,
                            failure -> failed.accept(failure.getMessage()));
        }
    }

    /** Writes unsaved words that no document can take to a file. */
    public void saveText(String text, Path file) {
        services.fileTasks()
                .run(
                        () -> {
                            try {
                                Files.writeString(file, text);
                            } catch (IOException e) {
                                throw PeciaException.cannot("write " + file, e);
                            }
                        },
                        () -> services.notice(Notice.Kind.EXPORTED, file.toString()),
                        services::failed);
    }

    private void warn(List<String> warnings) {
        if (!warnings.isEmpty()) {
            services.notice(Notice.Kind.WARNINGS, String.join("\n", warnings));
        }
    }
}
