package org.pecia.ui.outline;

import static java.util.Objects.requireNonNullElse;

import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import javafx.beans.value.ObservableValue;
import org.jspecify.annotations.Nullable;
import org.pecia.editing.account.Member;
import org.pecia.editing.document.Outline;
import org.pecia.editing.draft.Draft;
import org.pecia.editing.edit.EditState;
import org.pecia.editing.edit.SectionEdit;
import org.pecia.editing.event.Changed;
import org.pecia.editing.find.Folding;
import org.pecia.editing.follow.ThreadFinder;
import org.pecia.editing.lease.Holder;
import org.pecia.editing.lease.Presence;
import org.pecia.editing.workspace.OpenWorkspace;
import org.pecia.ui.Badge;
import org.pecia.ui.Events;
import org.pecia.ui.Texts;

/** The rows of the outline. They are worked out again only when what they show has changed. */
public final class OutlineModel {
    /**
     * One section.
     *
     * @param badges its holders', and while it is collapsed also those inside it
     * @param unread whether it has changed since the writer last looked; for a collapsed row, or anything inside it
     * @param talk its open threads and suggestions
     */
    record Row(
            UUID id,
            @Nullable UUID parent,
            String number,
            String title,
            boolean collapsed,
            List<Badge> badges,
            boolean hasDraft,
            boolean unread,
            int talk,
            int waiting) {}

    private record Sources(
            Outline outline, Presence presence, List<Member> members, Set<UUID> unread, List<UUID> talkedAbout) {}

    private final OpenWorkspace workspace;
    private final Set<UUID> collapsed = new HashSet<>();
    private final ObjectProperty<List<Row>> rows = new SimpleObjectProperty<>(List.of());
    final StringProperty filter = new SimpleStringProperty("");
    private final ObservableValue<Sources> sources;
    private final ObservableValue<Set<UUID>> drafted;
    private final ObservableValue<Optional<UUID>> selected;

    /** The section at the top of the page. */
    final ObservableValue<Optional<UUID>> read;

    public OutlineModel(OpenWorkspace workspace, Events events, ObservableValue<Optional<UUID>> read) {
        this.read = read;
        this.workspace = workspace;
        this.sources = events.watch(
                () -> new Sources(
                        workspace.outline(),
                        workspace.presence().at(0),
                        workspace.people().members(),
                        workspace
                                .document()
                                .map(open -> open.unread().sections())
                                .orElse(Set.of()),
                        workspace.document().stream()
                                .flatMap(open -> Stream.concat(
                                        open.comments().all().stream()
                                                .filter(found -> found.thread().resolvedBy() == null
                                                        && !found.thread()
                                                                .comments()
                                                                .isEmpty())
                                                .map(ThreadFinder.Located::section),
                                        open.suggestions().all().stream()
                                                .map(idea -> idea.base().first().id())))
                                .toList()),
                Changed.OUTLINE,
                Changed.HOLDERS,
                Changed.PEOPLE,
                Changed.UNREAD,
                Changed.SAVED_TEXT,
                Changed.REVIEW);
        this.drafted = events.watch(
                () -> Stream.concat(
                                workspace.offeredDrafts().stream().map(Draft::base),
                                workspace.document().stream()
                                        .flatMap(open -> open.edits().unsaved().stream())
                                        .filter(edit -> edit.state() instanceof EditState.Copy
                                                || edit.state() instanceof EditState.Offline)
                                        .map(SectionEdit::base))
                        .map(base -> base.first().id())
                        .collect(Collectors.toSet()),
                Changed.DRAFTS,
                Changed.EDITS,
                Changed.CATALOGUE);
        this.selected = events.watch(workspace::section, Changed.SECTION);
        sources.subscribe(now -> update());
        drafted.subscribe((before, now) -> update());
        filter.subscribe((before, now) -> update());
    }

    ObservableValue<List<Row>> rows() {
        return rows;
    }

    ObservableValue<Optional<UUID>> selected() {
        return selected;
    }

    void select(UUID section) {
        workspace.select(section);
    }

    /** The first row that the filter has found itself, and not only as a parent. */
    Optional<UUID> firstMatch() {
        return workspace.outline().entries().stream()
                .filter(this::matches)
                .map(Outline.Entry::id)
                .findFirst();
    }

    private boolean matches(Outline.Entry entry) {
        return Folding.holdsAll(entry.number() + " " + Texts.title(entry), filter.get());
    }

    /** What the filter has found, and the way to it. */
    private Set<UUID> filtered(Outline outline) {
        Set<UUID> shown = new HashSet<>();
        for (Outline.Entry entry : outline.entries()) {
            UUID at = filter.get().isBlank() || matches(entry) ? entry.id() : null;
            while (at != null && shown.add(at)) {
                at = outline.entry(at).orElseThrow().parent();
            }
        }
        return shown;
    }

    boolean canMove(UUID section, UUID target) {
        return !workspace.outline().subtree(section).contains(target);
    }

    void move(UUID section, UUID target, boolean after) {
        workspace.document().ifPresent(open -> open.structure().move(section, target, after));
    }

    void setCollapsed(UUID section, boolean folded) {
        if (filter.get().isBlank() && (folded ? collapsed.add(section) : collapsed.remove(section))) {
            update();
        }
    }

    private void update() {
        rows.set(rowsOf(sources.getValue()));
    }

    private List<Row> rowsOf(Sources from) {
        Outline outline = from.outline();
        Map<UUID, Map<Object, Badge>> badges = new HashMap<>();
        Set<UUID> unread = new HashSet<>();
        for (Outline.Entry entry : outline.entries()) {
            for (UUID at = entry.id();
                    at != null;
                    at = outline.entry(at).orElseThrow().parent()) {
                if (at.equals(entry.id()) || collapsed.contains(at)) {
                    for (Presence.Hold hold : from.presence().holdsOn(entry.id())) {
                        Holder holder = hold.holder();
                        badges.computeIfAbsent(at, id -> new LinkedHashMap<>())
                                .putIfAbsent(
                                        requireNonNullElse(holder.session(), holder.login()),
                                        Badge.holding(workspace, holder));
                    }
                    if (from.unread().contains(entry.id())) {
                        unread.add(at);
                    }
                }
            }
        }
        Set<UUID> shown = filtered(outline);

        return outline.entries().stream()
                .filter(entry -> shown.contains(entry.id()))
                .map(entry -> new Row(
                        entry.id(),
                        entry.parent(),
                        entry.number(),
                        Texts.title(entry),
                        collapsed.contains(entry.id()) && filter.get().isBlank(),
                        List.copyOf(badges.getOrDefault(entry.id(), Map.of()).values()),
                        drafted.getValue().contains(entry.id()),
                        unread.contains(entry.id()),
                        Collections.frequency(from.talkedAbout(), entry.id()),
                        from.presence().waitersFor(List.of(entry.id())).size()))
                .toList();
    }
}
