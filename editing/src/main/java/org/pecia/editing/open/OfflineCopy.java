package org.pecia.editing.open;

import org.pecia.editing.connection.Services;
import org.pecia.editing.connection.Throttle;
import org.pecia.editing.document.DocumentInfo;
import org.pecia.editing.document.DocumentText;

/** Keeps the open document's offline copy up to date, a little behind, so that many saves make one write. */
final class OfflineCopy {
    private static final long REST_MILLIS = 15_000;

    /** Until a document that has just been opened is on the screen. */
    private static final long WAIT_MILLIS = 500;

    private final Services services;
    private final OpenDocument document;
    private final Throttle throttle;
    private boolean warned;

    OfflineCopy(Services services, OpenDocument document) {
        this.services = services;
        this.document = document;
        this.throttle = new Throttle(
                services.timers(),
                REST_MILLIS,
                () -> services.timers().after(WAIT_MILLIS, () -> {
                    if (document.isOpen()) {
                        write();
                    }
                }));
    }

    void update() {
        if (services.isOnline()) {
            throttle.request();
        }
    }

    /** The outline may be a moment behind the text, whose order counts. */
    void write() {
        DocumentText text = document.saved().whole();
        DocumentInfo info = new DocumentInfo(document.id(), document.name());
        if (document.hasText() && document.loss() == null && !info.name().isEmpty()) {
            services.fileTasks().run(() -> services.copies().write(info, text), () -> {}, failure -> {
                if (!warned) {
                    warned = true;
                    services.failed(failure);
                }
            });
        }
    }
}
