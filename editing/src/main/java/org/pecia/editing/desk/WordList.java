package org.pecia.editing.desk;

import java.util.List;

/** The words that the team has added to the spelling check. */
public final class WordList {
    private final Services services;
    private final Refresh<List<String>> refresh;
    private List<String> words = List.of();

    WordList(Services services) {
        this.services = services;
        this.refresh =
                new Refresh<>(services.longTasks(), () -> services.workspace().words()::words, found -> {
                    words = found;
                    services.listener().changed();
                });
    }

    public List<String> words() {
        return words;
    }

    public void set(String word, boolean accepted) {
        services.ask(() -> services.workspace().words().set(word, accepted), this::refresh);
    }

    void retry() {
        refresh.retry();
    }

    void refresh() {
        refresh.request();
    }
}
