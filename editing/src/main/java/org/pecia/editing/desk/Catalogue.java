package org.pecia.editing.desk;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.pecia.editing.document.DocumentInfo;
import org.pecia.editing.document.Library;
import org.pecia.editing.text.TextFile;

/** The list of documents, and the long work on whole ones, which must not hold up an edit. */
public final class Catalogue {
    private final Services services;
    private final Navigator navigator;
    private final Library library;
    private final Refresh<List<DocumentInfo>> refresh;
    private @Nullable List<DocumentInfo> documents;
    private boolean fromDatabase;
    private int working;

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

    public boolean isWorking() {
        return working > 0;
    }

    /** Whether a new document could have this name. */
    public boolean isFree(String name) {
        return documents().stream().noneMatch(document -> document.name().equals(Library.canonical(name)));
    }

    public void create(String name) {
        run(() -> library.create(name), this::opened);
    }

    /** Imports the content, which is read on a background thread. */
    public void add(String name, Supplier<TextFile> content) {
        run(() -> library.add(name, content.get()), this::opened);
    }

    public void export(DocumentInfo document, Path file) {
        run(
                () -> library.export(document, null, file),
                format -> services.notice(Notice.Kind.EXPORTED, file.toString()));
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
        if (!found.isEmpty() && (navigator.selectedDocument() == null || deleted)) {
            navigator.open(found.get(0).id());
        }
        services.listener().changed();
    }

    private void opened(UUID document) {
        navigator.open(document);
        refresh();
    }

    private <T> void run(Supplier<T> work, Consumer<T> done) {
        working++;
        services.listener().changed();
        services.longTasks()
                .run(
                        work,
                        result -> finish(() -> done.accept(result)),
                        failure -> finish(() -> services.failed(failure)));
    }

    private void finish(Runnable outcome) {
        working--;
        outcome.run();
        services.listener().changed();
    }
}
