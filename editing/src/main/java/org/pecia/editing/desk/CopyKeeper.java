package org.pecia.editing.desk;

import org.jspecify.annotations.Nullable;
import org.pecia.editing.document.DocumentInfo;
import org.pecia.editing.document.DocumentText;
import org.pecia.editing.document.Outline;
import org.pecia.editing.store.ChangedSections;

/** Keeps the open document's offline copy up to date, a little behind, so that many saves make one write. */
final class CopyKeeper {
    private static final long PAUSE_MILLIS = 15_000;

    private record State(DocumentInfo document, DocumentText text) {}

    private final Services services;
    private final WholeText whole;
    private final Catalogue catalogue;
    private @Nullable State kept;
    private boolean busy;
    private boolean warned;
    private boolean ended;

    CopyKeeper(Services services, WholeText whole, Catalogue catalogue) {
        this.services = services;
        this.whole = whole;
        this.catalogue = catalogue;
    }

    void update() {
        State now = state();
        // A document that has just been opened does not wait for the pause.
        if (now == null
                || (busy
                        && kept != null
                        && kept.document().id().equals(now.document().id()))
                || now.equals(kept)) {
            return;
        }
        busy = true;
        kept = now;
        Runnable rest = () -> services.later(PAUSE_MILLIS, () -> {
            busy = false;
            update();
        });
        services.longTasks().run(() -> write(now), rest, failure -> {
            if (!warned) {
                warned = true;
                services.failed(failure);
            }
            rest.run();
        });
    }

    /** Takes in the last saves before the window closes. Blocks. */
    Runnable lastUpdate() {
        DocumentInfo document = services.isOnline() ? catalogue.selected().orElse(null) : null;
        DocumentText text = whole.text();
        return () -> {
            synchronized (this) {
                ended = true;
            }
            if (document != null) {
                Outline known = text.outline();
                Outline latest = known.with(services.store().changesSince(document.id(), known.revision()));
                services.copies().write(document, ChangedSections.update(text, latest, services.store()));
            }
        };
    }

    /** On the documents' thread. It must not come after the last update, which has newer text. */
    private synchronized void write(State state) {
        if (!ended) {
            services.copies().write(state.document(), state.text());
        }
    }

    private @Nullable State state() {
        return catalogue
                .selected()
                .filter(document ->
                        services.isOnline() && !whole.text().sections().isEmpty())
                .map(document -> new State(document, whole.text()))
                .orElse(null);
    }
}
