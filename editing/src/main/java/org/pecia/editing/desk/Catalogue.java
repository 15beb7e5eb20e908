package org.pecia.editing.desk;

import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.pecia.editing.document.DocumentInfo;
import org.pecia.editing.library.Library;
import org.pecia.editing.library.SampleGuide;

/** The list of documents, and changes to it. */
public final class Catalogue {
    private final Services services;
    private final Navigator navigator;
    private final Library library;
    private final Refresh<List<DocumentInfo>> refresh;
    private @Nullable List<DocumentInfo> documents;
    private boolean fromDatabase;
    private BooleanSupplier openRemembered = () -> false;

    Catalogue(Services services, Navigator navigator) {
        this.services = services;
        this.navigator = navigator;
        this.library = new Library(services.store(), services.parser());
        this.refresh = new Refresh<>(services.tasks(), () -> services.store()::documents, found -> {
            fromDatabase = true;
            services.fileTasks().run(() -> services.copies().keepOnly(found), () -> {}, failure -> {});
            listed(found);
        });
    }

    public List<DocumentInfo> documents() {
        return documents == null ? List.of() : documents;
    }

    public Optional<DocumentInfo> document(@Nullable UUID id) {
        return documents().stream().filter(document -> document.id().equals(id)).findAny();
    }

    public Optional<DocumentInfo> selected() {
        return document(navigator.selectedDocument());
    }

    /** Whether the list is the database's, and not only that of the offline copies. */
    public boolean isKnown() {
        return fromDatabase;
    }

    /** Whether a new document could have this name. */
    public boolean isFree(String name) {
        return documents().stream().noneMatch(document -> document.name().equals(Library.canonical(name)));
    }

    public void create(String name) {
        services.ask(() -> library.create(name), this::opened);
    }

    public void addSample() {
        services.ask(() -> SampleGuide.addTo(library), this::opened);
    }

    /** Starts on this section once the list is there, unless its document has gone or another has been opened. */
    public void startAt(UUID document, UUID section, Consumer<SectionEdit> then) {
        openRemembered = () -> {
            openRemembered = () -> false;
            document(document).ifPresent(still -> navigator.open(document, section, then));
            return document(document).isPresent();
        };
    }

    /** Also restores a deleted document. */
    public void rename(UUID document, String name) {
        services.ask(
                () -> services.workspace().structure().rename(document, Library.canonical(name)),
                () -> opened(document));
    }

    public void delete(DocumentInfo document) {
        navigator.whilePaused(left -> services.workspace().structure().delete(document.id()), refusal -> {
            refusal.ifPresent(services::refused);
            refresh();
        });
    }

    void retry() {
        refresh.retry();
    }

    void refresh() {
        refresh.request();
    }

    /** Lists the offline copies, unless the database has answered. */
    void fallBack() {
        if (documents == null) {
            services.fileTasks()
                    .run(
                            services.copies()::documents,
                            copies -> {
                                if (!fromDatabase) {
                                    listed(copies);
                                }
                            },
                            services::failed);
        }
    }

    private void listed(List<DocumentInfo> found) {
        Optional<DocumentInfo> open = selected();
        documents = found;
        boolean deleted = open.isPresent() && selected().isEmpty();
        if (deleted) {
            services.notice(Notice.Kind.DOCUMENT_DELETED, open.get().name());
            if (found.isEmpty()) {
                navigator.forgetDocument();
            }
        }
        if (!found.isEmpty() && (deleted || (navigator.selectedDocument() == null && !openRemembered.getAsBoolean()))) {
            navigator.open(found.get(0).id());
        }
        services.listener().changed();
    }

    void opened(UUID document) {
        navigator.open(document);
        refresh();
    }
}
