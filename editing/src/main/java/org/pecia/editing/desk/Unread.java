package org.pecia.editing.desk;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.UUID;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.pecia.editing.document.Outline;
import org.pecia.editing.document.SectionText;

/** Knows which sections have changed since this login last looked at them, on any computer. */
public final class Unread {
    private final Services services;
    private final Navigator navigator;
    private @Nullable UUID asked;
    private Map<UUID, Long> seen = Map.of();
    private final Map<UUID, Long> seenBefore = new HashMap<>();
    private final Map<UUID, Long> untold = new HashMap<>();
    private boolean telling;

    Unread(Services services, Navigator navigator) {
        this.services = services;
        this.navigator = navigator;
    }

    /** What the answers depend on besides the outline. A new value after each change. */
    public Map<UUID, Long> marks() {
        return seen;
    }

    public boolean hasChanged(Outline.Entry entry) {
        return entry.section().revision() > seenAt(entry.id());
    }

    /** The revision that the writer had seen before this window showed them a newer one. */
    public OptionalLong lookedBefore(UUID section) {
        Long revision = seenBefore.get(section);
        return revision == null ? OptionalLong.empty() : OptionalLong.of(revision);
    }

    void update() {
        UUID document = navigator.document().map(OpenDocument::id).orElse(null);
        if (document == null || !services.isOnline()) {
            return;
        }
        if (!document.equals(asked)) {
            asked = document;
            services.tasks()
                    .run(
                            () -> services.workspace().history().visit(document),
                            found -> {
                                seen = found;
                                services.listener().changed();
                            },
                            failure -> services.later(1000, () -> asked = null));
        }
        navigator.edit().map(SectionEdit::base).ifPresent(shown -> {
            List<UUID> fresh = shown.sections().stream()
                    .filter(section -> section.revision() > seenAt(section.id()))
                    .map(SectionText::id)
                    .toList();
            if (!fresh.isEmpty()) {
                long revision = shown.newest().revision();
                Map<UUID, Long> now = new HashMap<>(seen);
                fresh.forEach(id -> {
                    seenBefore.put(id, seenAt(id));
                    now.put(id, revision);
                    untold.put(id, revision);
                });
                seen = now;
            }
        });
        // A holder's own saves are told once, at the end, which spares each of them a second commit.
        if (!telling && !untold.isEmpty() && navigator.holding().isEmpty()) {
            telling = true;
            Map<UUID, Long> told = Map.copyOf(untold);
            Runnable done = () -> {
                telling = false;
                told.forEach(untold::remove);
                update();
            };
            services.tasks().run(() -> tell(told), done, failure -> services.later(1000, done));
        }
    }

    /** Tells the database the rest before the window closes. Blocks. */
    Runnable lastUpdate() {
        Map<UUID, Long> rest = services.isOnline() ? Map.copyOf(untold) : Map.of();
        return () -> tell(rest);
    }

    private void tell(Map<UUID, Long> marks) {
        marks.keySet().stream()
                .collect(Collectors.groupingBy(marks::get))
                .forEach((revision, ids) -> services.link().session().history().markSeen(ids, revision));
    }

    private long seenAt(UUID section) {
        UUID document = navigator.selectedDocument();
        Long firstVisit = document == null ? null : seen.get(document);
        return firstVisit == null ? Long.MAX_VALUE : seen.getOrDefault(section, firstVisit);
    }
}
