package org.pecia.app.bench;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import org.pecia.editing.Workers;
import org.pecia.editing.draft.DraftFolder;
import org.pecia.editing.event.Event;
import org.pecia.editing.offline.OfflineCopies;
import org.pecia.editing.open.OpenDocument;
import org.pecia.editing.open.Place;
import org.pecia.editing.open.ShownText;
import org.pecia.editing.store.Workspace;
import org.pecia.editing.text.Splice;
import org.pecia.editing.workspace.OpenWorkspace;

/** All of a window but its drawing. It has the caret's section in view. */
final class Seat {
    private static final long KEY_MILLIS = 200;
    private static final long PAUSE_MILLIS = 3_200;
    private static final String BURST = "ten keys. ";
    private static final int BURSTS_IN_A_SECTION = 12;

    final OpenWorkspace workspace;
    private final Workers workers = SharedThreads.workers();
    private final Executor owner = workers.ui();
    private volatile boolean typing;
    private int keys;

    Seat(Workspace database, Path home, BiConsumer<Seat, Event> events) {
        workspace = new OpenWorkspace(
                database,
                new DraftFolder(home.resolve("drafts")),
                new OfflineCopies(home.resolve("offline"), database.login()),
                home.resolve("sync"),
                workers,
                event -> events.accept(this, event));
    }

    <T> T ask(Supplier<T> question) {
        return CompletableFuture.supplyAsync(question, owner).join();
    }

    void open(UUID document, UUID section) {
        owner.execute(() -> workspace.start(document, Place.body(section)));
    }

    boolean isReady() {
        return ask(() -> workspace.connection().state().hasSession()
                && workspace.document().filter(OpenDocument::isWritable).isPresent());
    }

    String text() {
        return ask(() -> workspace.document().orElseThrow().text().whole());
    }

    /** How many keys the document has taken. */
    int keys() {
        return ask(() -> keys);
    }

    /** Types for two seconds and pauses until that has saved itself, again and again. About once a minute it changes section. */
    void startTyping(List<UUID> sections, int firstBurst, long afterMillis) {
        typing = true;
        later(afterMillis, () -> burst(sections, firstBurst));
    }

    void stopTyping() {
        typing = false;
    }

    private void burst(List<UUID> sections, int number) {
        if (typing) {
            UUID section = sections.get(number / BURSTS_IN_A_SECTION % sections.size());
            if (!workspace.section().equals(Optional.of(section))) {
                workspace.select(section);
            }
            type(section, BURST, () -> later(PAUSE_MILLIS, () -> burst(sections, number + 1)));
        }
    }

    private void type(UUID section, String rest, Runnable then) {
        ShownText text = workspace.document().orElseThrow().text();
        int end = text.start(section) + text.of(section).lastIndexOf("ends here");
        keys += workspace.type(new Splice(end, end, rest.substring(0, 1))) ? 1 : 0;
        if (rest.length() > 1) {
            later(KEY_MILLIS, () -> type(section, rest.substring(1), then));
        } else {
            then.run();
        }
    }

    private void later(long millis, Runnable action) {
        workers.timers().after(millis, action);
    }

    CompletableFuture<Boolean> close() {
        CompletableFuture<Boolean> closed = new CompletableFuture<>();
        owner.execute(() -> workspace.close(() -> closed.complete(true)));
        return closed;
    }
}
