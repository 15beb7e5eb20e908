package org.pecia.editing.desk;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.pecia.editing.Tasks;
import org.pecia.editing.document.DocumentInfo;
import org.pecia.editing.document.Library;
import org.pecia.editing.text.TextFile;

/** The list of documents, and the long work on whole ones, which must not hold up an edit. */
public final class Catalogue {
    private final Library library;
    private final Tasks longTasks;
    private final DeskListener listener;
    private final Refresh<List<DocumentInfo>> refresh;
    private @Nullable List<DocumentInfo> documents;
    private int working;

    Catalogue(Services services, Library library, Tasks longTasks, Runnable read) {
        this.library = library;
        this.longTasks = longTasks;
        this.listener = services.listener();
        this.refresh = new Refresh<>(services.tasks(), () -> services.store()::documents, found -> {
            documents = found;
            read.run();
        });
    }

    public List<DocumentInfo> documents() {
        return documents == null ? List.of() : documents;
    }

    public Optional<DocumentInfo> document(UUID id) {
        return documents().stream().filter(document -> document.id().equals(id)).findAny();
    }

    public boolean isKnown() {
        return documents != null;
    }

    public boolean isWorking() {
        return working > 0;
    }

    /** Whether a new document could have this name. */
    public boolean isFree(String name) {
        return documents().stream().noneMatch(document -> document.name().equals(Library.canonical(name)));
    }

    public void create(String name, Consumer<UUID> created) {
        add(() -> library.create(name), created);
    }

    /** Imports the content, which is read on a background thread. */
    public void add(String name, Supplier<TextFile> content, Consumer<UUID> created) {
        add(() -> library.add(name, content.get()), created);
    }

    public void export(DocumentInfo document, Path file) {
        run(
                () -> library.export(document, null, file),
                format -> listener.notice(Notice.of(Notice.Kind.EXPORTED, file.toString())));
    }

    void refresh() {
        refresh.request();
    }

    private void add(Supplier<UUID> work, Consumer<UUID> created) {
        run(work, created.andThen(id -> refresh()));
    }

    private <T> void run(Supplier<T> work, Consumer<T> done) {
        working++;
        listener.changed();
        longTasks.run(
                work,
                result -> finish(() -> done.accept(result)),
                failure -> finish(() -> listener.notice(Notice.of(failure))));
    }

    private void finish(Runnable outcome) {
        working--;
        outcome.run();
        listener.changed();
    }
}
