package org.pecia.editing.open;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Set;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.pecia.editing.compare.Unseen;
import org.pecia.editing.connection.Loadable;
import org.pecia.editing.connection.Services;
import org.pecia.editing.document.Passage;
import org.pecia.editing.document.SectionText;
import org.pecia.editing.event.Changed;

/** Knows which sections others have changed since this login last looked at them, on any computer. */
public final class Unread {
    private final Services services;
    private final OpenDocument document;
    private final Loadable<Map<UUID, Long>> visit;
    private final Map<UUID, Long> seenBefore = new HashMap<>();

    /** How far each section had been read before the caret passed it. The writer has not been shown those changes marked. */
    private final Map<UUID, Long> passed = new HashMap<>();

    private Map<UUID, Long> seen = new HashMap<>();

    Unread(Services services, OpenDocument document) {
        this.services = services;
        this.document = document;
        this.visit = new Loadable<>(
                services,
                () -> new Loadable.Read<>(
                        services.leaseTasks(),
                        () -> services.session().history().visit(document.id())),
                found -> {
                    // It is empty if the document can no longer be seen.
                    seen = new HashMap<>(found);
                    markCaretSection();
                    services.tell(Changed.UNREAD);
                });
    }

    public Set<UUID> sections() {
        return document.saved().whole().sections().stream()
                .filter(this::isUnread)
                .map(SectionText::id)
                .collect(Collectors.toSet());
    }

    /** The revision that the writer had seen before this window showed them a newer one. */
    public OptionalLong lookedBefore(UUID section) {
        Long revision = seenBefore.get(section);
        return revision == null ? OptionalLong.empty() : OptionalLong.of(revision);
    }

    /** Finds what others have changed in the whole document. What this login has seen on other computers is read again. */
    public void find(Consumer<Unseen> found) {
        Map<UUID, Long> earlier = Map.copyOf(passed);
        services.ask(
                () -> {
                    Map<UUID, Long> looked =
                            new HashMap<>(services.workspace().history().visit(document.id()));
                    looked.putAll(earlier);
                    return Unseen.find(services.workspace(), document.id(), looked);
                },
                unseen -> {
                    if (services.isOpen().getAsBoolean()) {
                        found.accept(unseen);
                    }
                });
    }

    public void markSeen(Unseen shown) {
        long revision = shown.between().revision();
        for (UUID section : shown.sections()) {
            // A later save may have been passed in the meantime.
            passed.compute(section, (id, before) -> seen.getOrDefault(id, 0L) > revision ? (Long) revision : null);
            seenBefore.remove(section);
            seen.merge(section, revision, Math::max);
        }
        services.send(session -> session.history().markSeen(shown.sections(), revision));
        services.tell(Changed.UNREAD);
    }

    /** The section that has the caret counts as read. */
    void update() {
        if (!services.isOnline() || document.loss() != null) {
            return;
        }
        if (seen.isEmpty() && !visit.isLoading() && visit.problem().isEmpty()) {
            visit.request();
        }
        markCaretSection();
    }

    private void markCaretSection() {
        document.caret()
                .section()
                .flatMap(id -> document.saved().passage(List.of(id)))
                .map(Passage::first)
                .filter(this::isUnread)
                .ifPresent(section -> {
                    seenBefore.put(section.id(), seenAt(section.id()));
                    passed.putIfAbsent(section.id(), seenAt(section.id()));
                    seen.put(section.id(), section.revision());
                    services.send(session -> session.history().markSeen(List.of(section.id()), section.revision()));
                    services.tell(Changed.UNREAD);
                });
    }

    private boolean isUnread(SectionText section) {
        return section.revision() > seenAt(section.id())
                && !section.author().equals(services.workspace().login());
    }

    private long seenAt(UUID section) {
        return seen.getOrDefault(section, seen.getOrDefault(document.id(), Long.MAX_VALUE));
    }
}
