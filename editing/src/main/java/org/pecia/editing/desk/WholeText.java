package org.pecia.editing.desk;

import static java.util.Objects.requireNonNull;

import java.util.Objects;
import java.util.UUID;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.pecia.editing.document.DocumentText;
import org.pecia.editing.document.Outline;
import org.pecia.editing.store.ChangedSections;

/** The open document's saved text, for reading, finding, counting and the offline copy. A save makes it read one section. */
public final class WholeText {
    private record Read(@Nullable UUID document, int generation, DocumentText text) {}

    /** A window that is starting shows its first section before it reads the rest. */
    private static final long START_MILLIS = 400;

    private final Services services;
    private final Navigator navigator;
    private final Refresh<Read> refresh;
    private final Pace pace;
    private @Nullable OpenDocument asked;
    private boolean askedOnline;
    private boolean ownSavesUnread;
    private Read read = new Read(null, 0, DocumentText.EMPTY);

    WholeText(Services services, Navigator navigator) {
        this.services = services;
        this.navigator = navigator;
        this.refresh = new Refresh<>(services.longTasks(), this::work, found -> {
            read = found;
            services.listener().changed();
        });
        this.pace = new Pace(services, refresh::request);
    }

    /** Empty until it has been read. */
    public DocumentText text() {
        return Objects.equals(read.document(), navigator.selectedDocument()) ? read.text() : DocumentText.EMPTY;
    }

    /** While the other sections are on the screen. Otherwise only the word count and the offline copy wait for them. */
    public void followClosely(boolean closely) {
        pace.hurry(closely);
    }

    void update() {
        OpenDocument open = navigator.document().orElse(null);
        boolean online = services.isOnline();
        boolean holding = navigator.holding().isPresent();
        if (ownSavesUnread && !holding) {
            ownSavesUnread = false;
            pace.now();
        }
        if (open != null && (asked == null || !asked.outline().equals(open.outline()) || online != askedOnline)) {
            boolean canWait = asked != null
                    && online == askedOnline
                    && asked.outline().ids().equals(open.outline().ids());
            if (canWait && !hasSameOpenText(requireNonNull(asked).outline(), open.outline())) {
                // While the writer holds it, the editor's text stands in for it.
                canWait = holding;
                ownSavesUnread = holding;
            }
            boolean first = asked == null;
            asked = open;
            askedOnline = online;
            if (first) {
                services.later(START_MILLIS, pace::now);
            } else if (canWait) {
                pace.request();
            } else {
                pace.now();
            }
        }
    }

    private boolean hasSameOpenText(Outline before, Outline now) {
        return navigator
                .edit()
                .map(edit -> edit.base().ids())
                .filter(ids -> before.revisions(ids).equals(now.revisions(ids)))
                .isPresent();
    }

    private Supplier<Read> work() {
        OpenDocument open = requireNonNull(asked);
        int generation = navigator.generation();
        boolean known = open.id().equals(read.document()) && generation == read.generation();
        DocumentText before = known ? read.text() : DocumentText.EMPTY;
        boolean online = askedOnline;
        return () -> new Read(
                open.id(),
                generation,
                online
                        ? ChangedSections.update(before, open.outline(), services.store())
                        : known ? before : services.copies().read(open.id()).orElse(DocumentText.EMPTY));
    }
}
