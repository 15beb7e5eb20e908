package org.pecia.editing.workspace;

import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Collectors;
import org.pecia.editing.connection.Loadable;
import org.pecia.editing.connection.Services;
import org.pecia.editing.document.DocumentInfo;
import org.pecia.editing.event.Changed;
import org.pecia.editing.open.Place;
import org.pecia.editing.review.InboxItem;

/** What waits for this login in any document: mentions, replies, suggestions and turns. */
public final class Inbox {
    private final Services services;
    private final OpenWorkspace workspace;
    private final Loadable<List<InboxItem>> load;
    private List<InboxItem> items = List.of();

    Inbox(Services services, OpenWorkspace workspace) {
        this.services = services;
        this.workspace = workspace;
        load = Loadable.pooled(services, () -> services.workspace().reviews().inbox(), found -> {
            items = found;
            services.tell(Changed.INBOX);
        });
    }

    /** A document that is taken away leaves it at once. */
    public List<InboxItem> items() {
        Set<UUID> visible =
                workspace.catalogue().documents().stream().map(DocumentInfo::id).collect(Collectors.toSet());
        return items.stream().filter(item -> visible.contains(item.document())).toList();
    }

    /** Goes to its place, and marks it as read. */
    public void open(InboxItem item) {
        UUID target = item.target();
        workspace.open(item.document(), Place.body(item.section()), () -> {
            if (target != null) {
                workspace.document().ifPresent(open -> open.review().goTo(target));
            }
        });
        if (target != null && !item.read()) {
            services.ask(() -> services.workspace().reviews().markRead(item.id()), this::refresh);
        }
    }

    public void markAllRead() {
        services.ask(() -> services.workspace().reviews().markRead(null), this::refresh);
    }

    /** Also when the writer's turn in a queue has come or gone, of which only the open document hears. */
    public void refresh() {
        if (services.isOnline()) {
            load.request();
        }
    }
}
