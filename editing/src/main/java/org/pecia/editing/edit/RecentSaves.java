package org.pecia.editing.edit;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import org.pecia.editing.connection.Loadable;
import org.pecia.editing.connection.Services;
import org.pecia.editing.document.Passage;
import org.pecia.editing.draft.Draft;
import org.pecia.editing.event.Notice;
import org.pecia.editing.store.DocumentStore;

/**
 * This window's recent saves. A standby that lagged can be promoted without them, so after each reconnect they are looked
 * for, until that has worked, and what is gone is offered again.
 */
public final class RecentSaves {
    private static final long KEPT_MILLIS = TimeUnit.MINUTES.toMillis(30);
    private static final int MOST_CHARACTERS = 20 << 20;

    /** A confirmed save, the text that it replaced, and what it left. */
    public record Save(UUID id, UUID document, String name, Passage before, Draft.Origin origin, Passage after) {}

    private final Services services;
    private final Map<Save, Long> times = new LinkedHashMap<>();
    private final Loadable<List<Save>> check;
    private List<Save> doubtful = List.of();
    private long characters;

    /** {@code takeBack} is offered each lost save first, and says whether an edit goes on with it. */
    public RecentSaves(Services services, Predicate<Save> takeBack) {
        this.services = services;
        check = new Loadable<>(
                services,
                () -> {
                    List<Save> asked = doubtful;
                    // A standby replays in order, so the saves before one that is there are there too.
                    return new Loadable.Read<>(services.leaseTasks(), () -> {
                        DocumentStore store = services.session().store();
                        return asked.stream()
                                .takeWhile(save -> store.savedAs(save.id()).isEmpty())
                                // Nor is a save found in a document that this login may no longer see.
                                .filter(save -> store.presence(save.document()).revision() > 0)
                                .toList();
                    });
                },
                lost -> chains(lost.stream().filter(this::forget).toList()).forEach(chain -> {
                    if (!takeBack.test(chain)) {
                        services.drafts()
                                .offer(
                                        chain.document(),
                                        chain.name(),
                                        chain.before(),
                                        chain.origin(),
                                        chain.after().text());
                    }
                    services.notice(Notice.Kind.SAVE_LOST, chain.after().first().title());
                }));
    }

    public void add(Save save) {
        long now = services.timers().millis();
        times.put(save, now);
        characters += save.after().length();
        while (times.size() > 1
                && (characters > MOST_CHARACTERS
                        || now - times.values().iterator().next() > KEPT_MILLIS)) {
            forget(times.keySet().iterator().next());
        }
    }

    /** Its first answer comes before that of any call which an edit makes later. */
    public void check() {
        List<Save> latestFirst = new ArrayList<>(times.keySet());
        Collections.reverse(latestFirst);
        doubtful = latestFirst;
        check.request();
    }

    private boolean forget(Save save) {
        boolean known = times.remove(save) != null;
        characters -= known ? save.after().length() : 0;
        return known;
    }

    /** Saves that built on each other become one text on the last base that is left. */
    private static List<Save> chains(List<Save> latestFirst) {
        List<Save> chains = new ArrayList<>();
        for (Save earlier : latestFirst) {
            Save later = chains.stream()
                    .filter(chain -> chain.before().equals(earlier.after()))
                    .findAny()
                    .orElse(earlier);
            chains.remove(later);
            chains.add(new Save(
                    later.id(), later.document(), later.name(), earlier.before(), earlier.origin(), later.after()));
        }
        return chains;
    }
}
