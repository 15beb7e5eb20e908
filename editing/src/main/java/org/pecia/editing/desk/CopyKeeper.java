package org.pecia.editing.desk;

import org.jspecify.annotations.Nullable;
import org.pecia.editing.PeciaException;
import org.pecia.editing.document.DocumentInfo;
import org.pecia.editing.document.Outline;

/** Keeps the open document's offline copy up to date, a little behind, so that many saves make one write. */
final class CopyKeeper {
    private static final long PAUSE_MILLIS = 2000;

    private record State(DocumentInfo document, Outline outline) {}

    private final Services services;
    private final Navigator navigator;
    private final Catalogue catalogue;
    private @Nullable State kept;
    private boolean busy;
    private boolean warned;

    CopyKeeper(Services services, Navigator navigator, Catalogue catalogue) {
        this.services = services;
        this.navigator = navigator;
        this.catalogue = catalogue;
    }

    void update() {
        State now = catalogue
                .selected()
                .flatMap(info -> navigator.document().map(open -> new State(info, open.outline())))
                .orElse(null);
        if (now == null || now.equals(kept) || busy || !services.isOnline()) {
            return;
        }
        busy = true;
        kept = now;
        Runnable rest = () -> services.later(PAUSE_MILLIS, () -> {
            busy = false;
            update();
        });
        services.longTasks()
                .run(() -> services.copies().update(now.document(), now.outline(), services.store()), rest, failure -> {
                    if (failure.kind() == PeciaException.Kind.UNREACHABLE) {
                        kept = null;
                    } else if (!warned) {
                        warned = true;
                        services.failed(failure);
                    }
                    rest.run();
                });
    }

    /** Takes in the last saves before the window closes. Blocks. */
    Runnable lastUpdate() {
        DocumentInfo document = services.isOnline() ? catalogue.selected().orElse(null) : null;
        return () -> {
            if (document != null) {
                services.copies().update(document, services.store().outline(document.id()), services.store());
            }
        };
    }
}
