package org.pecia.editing.workspace;

import java.util.List;
import org.pecia.editing.connection.Loadable;
import org.pecia.editing.connection.Services;
import org.pecia.editing.event.Changed;

/** The words that the team has added to the spelling check. */
public final class WordList {
    private final Services services;
    private final Loadable<List<String>> load;
    private List<String> words = List.of();

    WordList(Services services) {
        this.services = services;
        this.load = Loadable.pooled(services, () -> services.workspace().words().words(), found -> {
            words = found;
            services.tell(Changed.WORD_LIST);
        });
    }

    public List<String> words() {
        return words;
    }

    public void set(String word, boolean accepted) {
        services.ask(() -> services.workspace().words().set(word, accepted), this::refresh);
    }

    void refresh() {
        load.request();
    }
}
