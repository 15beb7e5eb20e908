package org.pecia.editing.open;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.pecia.editing.connection.Loadable;
import org.pecia.editing.connection.Services;
import org.pecia.editing.connection.Throttle;
import org.pecia.editing.document.DocumentText;
import org.pecia.editing.document.Outline;
import org.pecia.editing.document.Passage;
import org.pecia.editing.document.SectionText;
import org.pecia.editing.edit.EditState;
import org.pecia.editing.event.Changed;
import org.pecia.editing.merge.Rewrite;
import org.pecia.editing.store.ChangedSections;

/** The open document's text as the database has it. What is in view follows the outline at once, and the rest within ten seconds. */
public final class SavedText {
    private static final long REST_MILLIS = 10_000;

    private record Read(
            UUID session, Outline outline, List<SectionText> sections, List<Rewrite> rewrites, int restructurings) {}

    private final Services services;
    private final OpenDocument document;
    private final PresenceFollower follower;
    private final Loadable<Optional<Read>> read;
    private final Throttle outOfView;
    private final List<SectionText> savedDuringRead = new ArrayList<>();
    private DocumentText text = DocumentText.EMPTY;
    private Map<UUID, Integer> indexes = Map.of();
    private @Nullable UUID readIn;
    private @Nullable Read postponed;

    /** Counts this window's saves that added or removed sections, and those of them that the outline knows of. */
    private int restructurings;

    private int outlined;

    SavedText(Services services, OpenDocument document, PresenceFollower follower) {
        this.services = services;
        this.document = document;
        this.follower = follower;
        this.read = new Loadable<>(services, this::prepare, found -> {
            found.ifPresentOrElse(
                    whole -> {
                        postponed = whole;
                        showPostponed();
                    },
                    () -> {
                        if (canRead()) {
                            follower.refresh();
                        }
                    });
        });
        this.outOfView = new Throttle(services.timers(), REST_MILLIS, read::request);
    }

    public DocumentText whole() {
        return text;
    }

    /** Empty unless they are all there, and neighbours in this order. */
    public Optional<Passage> passage(List<UUID> sections) {
        Integer first = indexes.get(sections.get(0));
        return first == null || first + sections.size() > indexes.size()
                ? Optional.empty()
                : Optional.of(new Passage(text.sections().subList(first, first + sections.size())))
                        .filter(found -> found.ids().equals(sections));
    }

    boolean isCurrent(UUID section) {
        SectionText known = passage(List.of(section)).map(Passage::first).orElse(null);
        return known != null
                && document.outline()
                        .entry(section)
                        .filter(entry -> entry.section().revision() > known.revision())
                        .isEmpty();
    }

    /** Reads what the outline says has changed, now or soon. */
    void update() {
        Outline outline = follower.outline();
        if (!canRead() || (outline.equals(text.outline()) && isTrusted())) {
            return;
        }
        if (!isTrusted()
                || !outline.ids().equals(text.ids())
                || ChangedSections.between(text, outline).entries().stream()
                        .anyMatch(entry -> document.isInView(entry.id()))) {
            read.request();
        } else {
            outOfView.request();
        }
    }

    void showCopy(DocumentText copy) {
        set(copy);
        document.savedTextRead(List.of());
    }

    void ownSave(Passage before, Passage after) {
        savedDuringRead.addAll(after.sections());
        set(text.saved(before, after));
        if (!before.ids().equals(after.ids())) {
            int count = ++restructurings;
            follower.refresh(() -> {
                outlined = count;
                read.request();
            });
        }
        services.tell(Changed.SAVED_TEXT);
    }

    /** Takes in newer texts of known sections, which an edit has read. */
    void learn(Passage newer) {
        if (passage(newer.ids()).isPresent()) {
            newer.sections().stream().map(Passage::of).forEach(section -> set(text.saved(section, section)));
        }
    }

    /** New sections wait for the saves that are on their way, as they may be those saves' own. */
    void showPostponed() {
        Read found = postponed;
        if (found == null
                || (!found.outline().ids().equals(text.ids())
                        && document.edits().all().stream()
                                .anyMatch(edit -> !edit.text().unconfirmed().isEmpty()
                                        && !(edit.state() instanceof EditState.Copy)))) {
            return;
        }
        postponed = null;
        if (found.restructurings() == restructurings) {
            set((found.session().equals(readIn)
                            ? text
                            : new DocumentText(Outline.EMPTY, List.of()).with(found.outline(), savedDuringRead))
                    .with(found.outline(), found.sections()));
            readIn = found.session();
            document.savedTextRead(found.rewrites());
        }
        update();
    }

    private boolean isTrusted() {
        return readIn != null && follower.trustedSession().equals(Optional.of(readIn));
    }

    private boolean canRead() {
        return follower.trustedSession().isPresent()
                && outlined == restructurings
                && follower.presence().revision() > 0;
    }

    private Loadable.Read<Optional<Read>> prepare() {
        UUID session = follower.trustedSession().orElse(null);
        if (session == null || !canRead()) {
            return new Loadable.Read<>(services.fileTasks(), Optional::empty);
        }
        ChangedSections changed = ChangedSections.between(isTrusted() ? text : DocumentText.EMPTY, follower.outline());
        Map<UUID, String> shown = changed.entries().stream()
                .map(Outline.Entry::id)
                .filter(document.text()::has)
                .collect(Collectors.toMap(id -> id, document.text()::of));
        int count = restructurings;
        savedDuringRead.clear();
        return new Loadable.Read<>(changed.areFew() ? services.leaseTasks() : services.readTasks(), () -> {
            List<SectionText> sections =
                    changed.read(changed.areFew() ? services.session().store() : services.store());
            if (sections.size() < changed.entries().size()) {
                // Access has been withdrawn, or the outline has changed again.
                return Optional.empty();
            }
            List<Rewrite> rewrites = sections.stream()
                    .filter(section ->
                            !shown.getOrDefault(section.id(), section.text()).equals(section.text()))
                    .map(section -> Rewrite.of(requireNonNull(shown.get(section.id())), section.text()))
                    .toList();
            return Optional.of(new Read(session, changed.outline(), sections, rewrites, count));
        });
    }

    private void set(DocumentText next) {
        text = next;
        indexes = new HashMap<>();
        next.sections().forEach(section -> indexes.put(section.id(), indexes.size()));
    }
}
