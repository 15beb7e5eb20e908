package org.pecia.editing.workspace;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.pecia.editing.PeciaException;
import org.pecia.editing.Tasks;
import org.pecia.editing.Threads;
import org.pecia.editing.connection.Jobs;
import org.pecia.editing.connection.Services;
import org.pecia.editing.document.DocumentInfo;
import org.pecia.editing.event.Notice;
import org.pecia.editing.export.Export;
import org.pecia.editing.export.Exporter;
import org.pecia.editing.image.ImageFiles;
import org.pecia.editing.image.Picture;
import org.pecia.editing.image.Pictures;
import org.pecia.editing.image.Raster;
import org.pecia.editing.library.Library;
import org.pecia.editing.library.SourceFile;
import org.pecia.editing.library.Update;
import org.pecia.editing.merge.Comparison;
import org.pecia.editing.merge.Merge;
import org.pecia.editing.open.OpenDocument;
import org.pecia.editing.render.Address;
import org.pecia.editing.text.TextFile;

/** Files on their way in and out: imports, updates, exports and images. */
public final class Transfers {
    /** An update, and its changes as the writer is shown them. */
    public record Proposal(Update update, List<Comparison> changes) {}

    private final Services services;
    private final OpenWorkspace workspace;
    private final Jobs jobs;

    Transfers(Services services, OpenWorkspace workspace, Jobs jobs) {
        this.services = services;
        this.workspace = workspace;
        this.jobs = jobs;
    }

    public void find(List<Path> paths, Consumer<List<SourceFile>> found) {
        jobs.start(Jobs.Kind.IMPORT, "", progress -> SourceFile.find(paths), found);
    }

    /** Makes a document of each, and opens the first unless the writer has typed meanwhile. A file that is refused is named, and the others go on. */
    public void add(List<SourceFile> sources) {
        List<String> warnings = new ArrayList<>();
        Optional<Long> typedAt = workspace.document().map(open -> open.idle().activeAt());
        Library library = new Library(services.store(), services.parser());
        jobs.start(
                Jobs.Kind.IMPORT,
                sources.size() == 1 ? sources.get(0).name() : "",
                progress -> {
                    List<UUID> added = new ArrayList<>();
                    for (int i = 0; i < sources.size(); i++) {
                        progress.report((double) i / sources.size());
                        SourceFile source = sources.get(i);
                        try {
                            TextFile file = TextFile.read(source.file(), null);
                            added.add(library.add(
                                    source.name(),
                                    ".md",
                                    file,
                                    ImageFiles.beside(source.file())
                                            .collect(file.text(), services.parser(), warnings::add)));
                        } catch (PeciaException e) {
                            if (e.kind() != PeciaException.Kind.BAD_INPUT || sources.size() == 1) {
                                throw e;
                            }
                            warnings.add("“" + source.name() + "” was not imported. " + e.getMessage());
                        }
                    }
                    return added;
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

    /** Compares a file with a document, after the writer's own text in it has been saved. */
    public void propose(DocumentInfo document, Path file, Consumer<Proposal> proposed) {
        List<String> warnings = new ArrayList<>();
        workspace.saveAll(() -> {
            workspace.open(document.id());
            jobs.start(
                    Jobs.Kind.COMPARE,
                    document.name(),
                    progress -> {
                        Update update = Update.plan(
                                services.workspace(),
                                services.parser(),
                                document.id(),
                                TextFile.read(file, null).text(),
                                ImageFiles.beside(file),
                                warnings::add);
                        String before = update.base().text();
                        return new Proposal(update, Comparison.of(Merge.of(before, before, update.text())));
                    },
                    proposal -> {
                        warn(warnings);
                        proposed.accept(proposal);
                    });
        });
    }

    public void apply(Update update) {
        workspace.open(update.document());
        workspace.document().ifPresent(open -> open.structure().apply(update));
    }

    /** Exports what is saved, and says so if the writer has more. */
    public void export(Export export, Path file) {
        List<String> warnings = new ArrayList<>();
        if (workspace
                .document()
                .filter(open -> !open.edits().unsaved().isEmpty())
                .isPresent()) {
            warnings.add("Your unsaved text is not in the export.");
        }
        jobs.start(
                Jobs.Kind.EXPORT,
                export.document().name(),
                progress -> {
                    new Exporter(services.workspace(), services.parser(), progress, warnings::add).write(export, file);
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
                                    ? new Pictures(services.workspace().images(), document, null)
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
