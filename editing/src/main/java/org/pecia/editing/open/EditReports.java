package org.pecia.editing.open;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.pecia.editing.connection.Services;
import org.pecia.editing.document.Outline;
import org.pecia.editing.document.Passage;
import org.pecia.editing.document.SectionText;
import org.pecia.editing.edit.EditState;
import org.pecia.editing.edit.RecentSaves;
import org.pecia.editing.edit.SectionEdit;
import org.pecia.editing.event.Changed;
import org.pecia.editing.event.Event;
import org.pecia.editing.event.Notice;
import org.pecia.editing.lease.Presence;
import org.pecia.editing.merge.Rewrite;

/** Takes what the edits of one document report: their saves, their notices, and that they have come to rest. */
final class EditReports implements SectionEdit.Owner {
    private static final long REMOVAL_MILLIS = 20_000;

    private final Services services;
    private final OpenDocument document;
    private final RecentSaves recent;
    private final Map<UUID, SectionText> removed = new LinkedHashMap<>();
    private final Map<UUID, Long> ownRevisions = new HashMap<>();
    private final Deque<Runnable> whenAllRest = new ArrayDeque<>();

    EditReports(Services services, OpenDocument document, RecentSaves recent) {
        this.services = services;
        this.document = document;
        this.recent = recent;
    }

    @Override
    public UUID id() {
        return document.id();
    }

    @Override
    public String name() {
        return document.name();
    }

    @Override
    public Outline outline() {
        return document.outline();
    }

    @Override
    public List<SectionText> removed() {
        return removed.values().stream()
                .filter(section -> !document.text().has(section.id()))
                .toList();
    }

    @Override
    public void saved(RecentSaves.Save save, List<Notice> context) {
        save.before().sections().forEach(section -> removed.put(section.id(), section));
        save.after().ids().forEach(removed::remove);
        ownRevisions.putAll(save.after().revisions());
        if (!save.after().revisions().equals(save.before().revisions())) {
            recent.add(save);
        }
        document.saved().ownSave(save.before(), save.after());
        context.forEach(services::tell);
    }

    @Override
    public void changed(SectionEdit edit, @Nullable Rewrite rewrite) {
        if (rewrite != null) {
            document.saved().learn(edit.base());
        }
        document.edits().changed(edit, rewrite);
    }

    /** A notice about an edit lasts until the writer has the sections again, or the trouble is over in another way. */
    @Override
    public void tell(SectionEdit edit, Event event) {
        if (!(event instanceof Notice notice)) {
            services.tell(event);
            return;
        }
        List<UUID> sections = edit.base().ids();
        Passage base = edit.base();
        Presence known = document.presence();
        Edits edits = document.edits();
        BooleanSupplier unsaved = () -> edit.text().isUnsaved() && edit.base().equals(base);
        BooleanSupplier blocked = () -> document.presence().equals(known)
                || edits.blocker(sections).isPresent()
                || !document.presence().waitersFor(sections).isEmpty();
        BooleanSupplier unleased = () -> edits.at(sections.get(0))
                .filter(now -> now.state() instanceof EditState.Held)
                .isEmpty();
        BooleanSupplier stillTrue = switch (notice.kind()) {
            case REFUSED, NOT_REGAINED, IN_THE_WAY, QUEUED_AHEAD ->
                () -> blocked.getAsBoolean() && unleased.getAsBoolean();
            case TAKEN_OVER, IDLE, IDLE_WITH_DRAFT ->
                () -> unleased.getAsBoolean() && (unsaved.getAsBoolean() || blocked.getAsBoolean());
            case JOIN_REFUSED -> unsaved;
            case FAILED ->
                () -> document.loss() == null && (unsaved.getAsBoolean() || edit.state() instanceof EditState.Ended);
            default -> null;
        };
        services.tell(
                stillTrue == null || !document.isOpen()
                        ? notice
                        : notice.lasting(() -> document.isOpen() && stillTrue.getAsBoolean()));
        if (stillTrue != null) {
            document.refresh(() -> {});
        }
    }

    /** It lasts while undo may be wanted, which is longer than the text stays unsaved. */
    void removing(List<UUID> sections) {
        UUID first = sections.get(0);
        long until = services.timers().millis() + REMOVAL_MILLIS;
        String before =
                document.saved().passage(List.of(first)).map(Passage::text).orElse("");
        services.tell(Notice.of(Notice.Kind.REMOVING, document.title(first), String.valueOf(sections.size() - 1))
                .lasting(() -> document.isOpen()
                        && services.timers().millis() < until
                        && !(document.text().has(first)
                                && document.text().of(first).equals(before))));
        services.timers().after(REMOVAL_MILLIS, () -> services.tell(Changed.EDITS));
    }

    Map<UUID, Long> ownRevisions() {
        return Map.copyOf(ownRevisions);
    }

    void whenAllRest(Runnable action) {
        whenAllRest.add(action);
        checkResting();
    }

    void checkResting() {
        if (!whenAllRest.isEmpty()) {
            // In a turn of its own, so that the effects of the last transition come first.
            services.workers().ui().execute(() -> {
                while (!whenAllRest.isEmpty()
                        && (!services.isOnline()
                                || document.edits().all().stream()
                                        .noneMatch(edit -> edit.state().awaitsAnswer()))) {
                    whenAllRest.remove().run();
                }
            });
        }
    }
}
