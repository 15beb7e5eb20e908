package org.pecia.editing.desk;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.TimeUnit;
import org.pecia.editing.document.Passage;
import org.pecia.editing.draft.Draft;

/**
 * This window's recent saves. A standby that lagged can be promoted without them, so after each reconnect they are looked
 * for, and what is gone is offered again.
 */
final class Receipts {
    private static final long KEPT_NANOS = TimeUnit.MINUTES.toNanos(30);
    private static final int MOST_CHARACTERS = 20 << 20;

    /** A confirmed save, the text that it replaced, and what it left. */
    record Receipt(UUID id, UUID document, Passage before, Draft.Origin origin, Passage after, long at) {}

    private final Deque<Receipt> recent = new ArrayDeque<>();
    private long characters;

    void add(Receipt receipt) {
        recent.addLast(receipt);
        characters += receipt.after().text().length();
        while (recent.size() > 1
                && (characters > MOST_CHARACTERS
                        || receipt.at() - recent.getFirst().at() > KEPT_NANOS)) {
            characters -= recent.removeFirst().after().text().length();
        }
    }

    /** Its answer comes before that of any step which an edit starts later. */
    void check(Services services, Navigator navigator) {
        List<Receipt> latestFirst = new ArrayList<>(recent);
        Collections.reverse(latestFirst);
        // A standby replays in order, so the saves before one that is there are there too.
        services.tasks()
                .run(
                        () -> latestFirst.stream()
                                .takeWhile(receipt ->
                                        services.store().savedAs(receipt.id()).isEmpty())
                                .toList(),
                        lost -> {
                            List<Receipt> chains = new ArrayList<>();
                            for (Receipt earlier :
                                    lost.stream().filter(recent::remove).toList()) {
                                characters -= earlier.after().text().length();
                                // Saves that built on each other become one text on the last base that is left.
                                Receipt later = chains.stream()
                                        .filter(chain -> chain.before().equals(earlier.after()))
                                        .findAny()
                                        .orElse(earlier);
                                chains.remove(later);
                                chains.add(new Receipt(
                                        later.id(),
                                        later.document(),
                                        earlier.before(),
                                        earlier.origin(),
                                        later.after(),
                                        later.at()));
                            }
                            chains.forEach(chain -> offer(chain, services, navigator));
                        },
                        failure -> {});
    }

    private static void offer(Receipt lost, Services services, Navigator navigator) {
        if (!navigator.edit().map(edit -> edit.takeBack(lost)).orElse(false)) {
            UUID draft = UUID.randomUUID();
            services.drafts()
                    .keep(
                            draft,
                            lost.document(),
                            lost.before(),
                            lost.origin(),
                            lost.after().text(),
                            null);
            services.drafts().setAside(draft);
        }
        services.notice(Notice.Kind.SAVE_LOST, lost.after().first().title());
    }
}
