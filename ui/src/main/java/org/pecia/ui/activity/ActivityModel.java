package org.pecia.ui.activity;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.UUID;
import java.util.function.Function;
import java.util.stream.Collectors;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.property.SimpleObjectProperty;
import org.pecia.editing.document.Outline;
import org.pecia.editing.event.Changed;
import org.pecia.editing.lease.Holder;
import org.pecia.editing.lease.LeaseStore;
import org.pecia.editing.lease.Presence;
import org.pecia.editing.workspace.OpenWorkspace;
import org.pecia.ui.Badge;
import org.pecia.ui.Events;
import org.pecia.ui.Texts;

/** Who is in the document and who was. The past is looked up only while somebody looks at it. */
public final class ActivityModel {
    record Line(Badge badge, String headline, String detail) {}

    private final OpenWorkspace workspace;
    final BooleanProperty shown = new SimpleBooleanProperty();
    final ObjectProperty<List<Line>> holding = new SimpleObjectProperty<>(List.of());
    final ObjectProperty<List<Line>> waiting = new SimpleObjectProperty<>(List.of());
    final ObjectProperty<List<Line>> viewing = new SimpleObjectProperty<>(List.of());
    final ObjectProperty<List<Line>> past = new SimpleObjectProperty<>(List.of());

    public ActivityModel(OpenWorkspace workspace, Events events) {
        this.workspace = workspace;
        events.after(this::update, Changed.HOLDERS, Changed.OUTLINE, Changed.PEOPLE);
        shown.subscribe(now -> update());
    }

    private void update() {
        workspace.document().filter(open -> shown.get()).ifPresent(open -> {
            Outline outline = open.outline();
            Presence presence = open.presence();
            Function<UUID, String> title =
                    id -> outline.entry(id).map(Texts::title).orElse("");
            holding.set(outline.ids().stream()
                    .flatMap(id -> presence.holdsOn(id).stream())
                    .collect(Collectors.groupingBy(
                            hold -> hold.token() > 0 ? hold.token() : hold.section(),
                            LinkedHashMap::new,
                            Collectors.toList()))
                    .values()
                    .stream()
                    .map(holds -> {
                        Badge badge = Badge.holding(workspace, holds.get(0).holder());
                        return new Line(
                                badge,
                                title.apply(holds.get(0).section()) + Texts.get("editor.more", holds.size() - 1),
                                badge.description());
                    })
                    .toList());
            waiting.set(presence.waiters().stream()
                    .map(waiter -> new Line(
                            viewer(waiter.who()),
                            title.apply(waiter.sections().get(0)),
                            Texts.get(
                                    "activity.waits",
                                    workspace.people().name(waiter.who().login()),
                                    Texts.time(waiter.who().since()))))
                    .toList());
            viewing.set(presence.viewers().stream()
                    .map(Presence.Viewer::who)
                    .map(who -> new Line(
                            viewer(who),
                            workspace.people().name(who.login()),
                            Texts.get("activity.views", who.host(), Texts.time(who.since()))))
                    .toList());
            workspace
                    .history()
                    .pastLeases(
                            open.id(),
                            leases -> past.set(leases.stream().map(this::line).toList()));
        });
    }

    private Badge viewer(Holder who) {
        return Badge.viewing(workspace, who);
    }

    private Line line(LeaseStore.PastLease lease) {
        return new Line(
                Badge.of(workspace, lease.holder()),
                Texts.title(lease.title()) + Texts.get("editor.more", lease.sections() - 1),
                Texts.get(
                        "activity.past",
                        workspace.people().name(lease.holder()),
                        Texts.time(lease.since()),
                        Texts.time(lease.ended()),
                        Texts.get(
                                "ended." + lease.how().replace(' ', '_'),
                                workspace.people().name(String.valueOf(lease.endedBy())))));
    }
}
