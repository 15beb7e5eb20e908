package org.pecia.editing.workspace;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import org.pecia.editing.connection.Services;
import org.pecia.editing.find.Hit;
import org.pecia.editing.find.SearchStore;

/** Searches all documents of the workspace. */
public final class Search {
    private static final int MOST = 100;

    private final Services services;

    Search(Services services) {
        this.services = services;
    }

    /** {@code indexing} hears how far the index has come, if much is new to it. */
    public void words(String words, DoubleConsumer indexing, Consumer<List<Hit>> found, Consumer<String> failed) {
        SearchStore store = services.workspace().search();
        services.readTasks()
                .run(
                        () -> {
                            store.updateIndex(
                                    fraction -> services.workers().ui().execute(() -> indexing.accept(fraction)));
                            return store.hits(words, MOST);
                        },
                        found,
                        failure -> failed.accept(failure.getMessage()));
    }

    /** Finds sections by their titles. Without a connection it does not answer. */
    public void titles(String words, Consumer<List<SearchStore.Line>> found) {
        if (services.isOnline()) {
            services.readTasks().run(() -> services.workspace().search().titles(words, MOST), found, failure -> {});
        }
    }
}
