package org.pecia.ui.outline;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Collectors;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.value.ObservableValue;
import org.jspecify.annotations.Nullable;
import org.pecia.editing.desk.Desk;
import org.pecia.editing.desk.OpenDocument;
import org.pecia.editing.document.Outline;
import org.pecia.ui.Badge;
import org.pecia.ui.DeskEvents;
import org.pecia.ui.Texts;

/** The rows of the outline. They are worked out again only when the document, the drafts or a fold has changed. */
public final class OutlineModel {
    /** A row's badges are its holder's, and while it is collapsed also those inside it. */
    record Row(
            UUID id,
            @Nullable UUID parent,
            String number,
            String title,
            boolean collapsed,
            List<Badge> badges,
            boolean hasDraft) {}

    private final Desk desk;
    private final Set<UUID> collapsed = new HashSet<>();
    private final ObjectProperty<List<Row>> rows = new SimpleObjectProperty<>(List.of());
    private final ObservableValue<Optional<OpenDocument>> document;
    private final ObservableValue<Set<UUID>> drafted;
    private final ObservableValue<Optional<UUID>> selected;

    public OutlineModel(Desk desk, DeskEvents events) {
        this.desk = desk;
        this.document = events.watch(() ->
                Optional.ofNullable(desk.document()).filter(open -> open.id().equals(desk.selectedDocument())));
        this.drafted = events.watch(() -> desk.offeredDrafts().stream()
                .map(draft -> draft.base().first().id())
                .collect(Collectors.toSet()));
        this.selected = events.watch(() -> Optional.ofNullable(desk.selectedSection()));
        document.subscribe(now -> update());
        drafted.subscribe(now -> update());
    }

    ObservableValue<List<Row>> rows() {
        return rows;
    }

    ObservableValue<Optional<UUID>> selected() {
        return selected;
    }

    void select(UUID section) {
        desk.select(section);
    }

    void setCollapsed(UUID section, boolean folded) {
        if (folded ? collapsed.add(section) : collapsed.remove(section)) {
            update();
        }
    }

    private void update() {
        rows.set(document.getValue().map(this::rowsOf).orElse(List.of()));
    }

    private List<Row> rowsOf(OpenDocument open) {
        Outline outline = open.outline();
        Map<UUID, Map<UUID, Badge>> badges = new HashMap<>();
        for (Outline.Entry entry : outline.entries()) {
            open.presence().holder(entry.id()).ifPresent(holder -> {
                Badge badge = Badge.holding(holder, desk.link().isMine(holder));
                for (UUID at = entry.id();
                        at != null;
                        at = outline.entry(at).orElseThrow().parent()) {
                    if (at.equals(entry.id()) || collapsed.contains(at)) {
                        badges.computeIfAbsent(at, id -> new LinkedHashMap<>()).putIfAbsent(holder.session(), badge);
                    }
                }
            });
        }
        return outline.entries().stream()
                .map(entry -> new Row(
                        entry.id(),
                        entry.parent(),
                        entry.number(),
                        Texts.title(entry),
                        collapsed.contains(entry.id()),
                        List.copyOf(badges.getOrDefault(entry.id(), Map.of()).values()),
                        drafted.getValue().contains(entry.id())))
                .toList();
    }
}
