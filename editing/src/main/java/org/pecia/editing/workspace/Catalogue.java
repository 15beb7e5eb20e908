package org.pecia.editing.workspace;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.pecia.editing.Progress;
import org.pecia.editing.connection.Jobs;
import org.pecia.editing.connection.Loadable;
import org.pecia.editing.connection.Services;
import org.pecia.editing.document.DocumentInfo;
import org.pecia.editing.event.Changed;
import org.pecia.editing.event.Notice;
import org.pecia.editing.lease.Acquisition;
import org.pecia.editing.lease.Connectivity;
import org.pecia.editing.library.Library;
import org.pecia.editing.library.SampleGuide;
import org.pecia.editing.open.OpenDocument;
import org.pecia.editing.open.Place;
import org.pecia.editing.open.TypeAhead;
import org.pecia.editing.store.StructureStore;

/** The list of documents, and changes to it. It never takes a document off the screen that the writer did not close. */
public final class Catalogue {
    /** {@code asked} was open when the read began, so the list can tell whether it has gone. */
    private record Read(
            List<DocumentInfo> documents, @Nullable OpenDocument asked) {}

    private record Missing(Optional<OpenDocument> asked, List<StructureStore.Deleted> deleted) {}

    private record Start(UUID document, Place place) {}

    private final Services services;
    private final OpenWorkspace workspace;
    private final TypeAhead typeAhead;
    private final Library library;
    private final Loadable<Read> read;
    private final Loadable<Missing> whyMissing;
    private List<DocumentInfo> documents = List.of();
    private @Nullable Start remembered;
    private boolean started;
    private boolean fromDatabase;

    Catalogue(Services services, OpenWorkspace workspace, TypeAhead typeAhead) {
        this.services = services;
        this.workspace = workspace;
        this.typeAhead = typeAhead;
        this.library = new Library(services.store(), services.parser());
        this.whyMissing = new Loadable<>(
                services,
                () -> {
                    Optional<OpenDocument> asked = workspace.document();
                    return new Loadable.Read<>(
                            services.readTasks(),
                            () -> new Missing(
                                    asked, services.workspace().structure().deleted(null)));
                },
                found -> found.asked()
                        .filter(open -> document(open.id()).isEmpty())
                        .ifPresent(open -> open.listed(
                                open.name(),
                                found.deleted().stream()
                                                .anyMatch(gone -> gone.id().equals(open.id()))
                                        ? OpenDocument.Loss.DELETED
                                        : OpenDocument.Loss.ACCESS_WITHDRAWN)));
        this.read = new Loadable<>(services, this::prepare, found -> {
            fromDatabase = true;
            documents = found.documents();
            workspace.folders().refresh();
            services.fileTasks().run(() -> services.copies().keepOnly(found.documents()), () -> {}, failure -> {});
            workspace
                    .document()
                    .filter(open ->
                            open.equals(found.asked()) && document(open.id()).isEmpty())
                    .ifPresent(open -> whyMissing.request());
            listed();
        });
    }

    public List<DocumentInfo> documents() {
        return documents;
    }

    public Optional<DocumentInfo> document(@Nullable UUID id) {
        return documents.stream().filter(document -> document.id().equals(id)).findAny();
    }

    public Optional<DocumentInfo> selected() {
        return workspace.document().flatMap(open -> document(open.id()));
    }

    /** Whether the list is the database's, and not only that of the offline copies. */
    public boolean isKnown() {
        return fromDatabase;
    }

    /** Whether a new document could have this name. */
    public boolean isFree(String name) {
        return documents.stream().noneMatch(document -> document.name().equals(Library.canonical(name)));
    }

    public void create(String name) {
        openResult(() -> library.create(name));
    }

    public void addSample() {
        openResult(() -> SampleGuide.addTo(library));
    }

    /** Starts at this place once the list is there, unless its document has gone or another has been opened. */
    public void startAt(UUID document, Place place) {
        remembered = new Start(document, place);
    }

    /** Brings a deleted document back under a name, and opens it. */
    public void restore(UUID document, String name) {
        Supplier<UUID> rename = () -> {
            services.workspace().structure().rename(document, Library.canonical(name));
            return document;
        };
        if (workspace.document().filter(open -> open.id().equals(document)).isPresent()) {
            services.ask(rename, same -> refresh());
        } else {
            openResult(rename);
        }
    }

    /** Runs something once the writer's text is saved, and the releases of their leases have arrived. */
    void afterSaving(Runnable then) {
        workspace.saveAll(() -> services.leaseTasks().run(() -> {}, then, services::failed));
    }

    /** Those that somebody holds stay. */
    public void delete(List<DocumentInfo> doomed) {
        long typedAt = workspace.document().map(open -> open.idle().activeAt()).orElse(0L);
        Set<UUID> deleted = ConcurrentHashMap.newKeySet();
        afterSaving(() -> {
            if (services.requireConnection()) {
                workspace
                        .jobs()
                        .start(
                                Jobs.Kind.DELETE,
                                "",
                                progress -> delete(doomed, deleted, progress),
                                refusals -> refusals.stream()
                                        .limit(1)
                                        .map(Notice::of)
                                        .forEach(services::tell),
                                () -> {
                                    if (workspace
                                            .document()
                                            .filter(open -> deleted.contains(open.id())
                                                    && open.idle().activeAt() == typedAt)
                                            .isPresent()) {
                                        workspace.leaveDocument();
                                    }
                                    refresh();
                                });
            }
        });
    }

    private List<Acquisition.Refused> delete(List<DocumentInfo> doomed, Set<UUID> deleted, Progress progress) {
        List<Acquisition.Refused> refusals = new ArrayList<>();
        for (DocumentInfo document : doomed) {
            progress.report((double) (deleted.size() + refusals.size()) / doomed.size());
            services.workspace()
                    .structure()
                    .delete(document.id())
                    .ifPresentOrElse(refusals::add, () -> deleted.add(document.id()));
        }
        return refusals;
    }

    void refresh() {
        read.request();
    }

    /** Lets it open a document. Without a connection it lists the offline copies, unless the database has answered. */
    void start() {
        started = true;
        if (fromDatabase) {
            listed();
        } else if (services.connection().state() == Connectivity.OFFLINE) {
            services.fileTasks()
                    .run(
                            services.copies()::documents,
                            copies -> {
                                if (!fromDatabase) {
                                    documents = copies;
                                    listed();
                                }
                            },
                            services::failed);
        }
    }

    private void openResult(Supplier<UUID> work) {
        TypeAhead.Wait wait = typeAhead.begin();
        services.ask(
                work,
                made -> {
                    wait.goOn(() -> workspace.open(made, Place.START));
                    refresh();
                },
                wait::giveUp);
    }

    private void listed() {
        workspace.document().ifPresent(open -> document(open.id()).ifPresent(info -> open.listed(info.name(), null)));
        if (started
                && workspace.document().isEmpty()
                && !documents.isEmpty()
                && !typeAhead.isWaiting()
                && services.isOpen().getAsBoolean()) {
            Start start = remembered != null && document(remembered.document()).isPresent()
                    ? remembered
                    : new Start(documents.get(0).id(), Place.START);
            remembered = null;
            workspace.open(start.document(), start.place());
        }
        services.tell(Changed.CATALOGUE);
    }

    private Loadable.Read<Read> prepare() {
        OpenDocument open = workspace.document().orElse(null);
        return new Loadable.Read<>(
                services.leaseTasks(), () -> new Read(services.session().store().documents(), open));
    }
}
