package org.pecia.editing.workspace;

import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import org.pecia.editing.Progress;
import org.pecia.editing.connection.Jobs;
import org.pecia.editing.connection.Loadable;
import org.pecia.editing.connection.Services;
import org.pecia.editing.document.DocumentInfo;
import org.pecia.editing.event.Changed;
import org.pecia.editing.event.Notice;
import org.pecia.editing.find.Hit;
import org.pecia.editing.folder.Folder;
import org.pecia.editing.folder.Order;
import org.pecia.editing.library.Folders;
import org.pecia.editing.library.LinkCheck;
import org.pecia.editing.library.LinkIndex;
import org.pecia.editing.library.Renaming;

/** The documents in their folders and their order, and what reaches across documents: renames and links. */
public final class FolderTree {
    private final Services services;
    private final OpenWorkspace workspace;
    private final Jobs jobs;
    private final LinkIndex index;
    private final Loadable<Order> orderRead;
    private Order order = Order.NONE;
    private List<DocumentInfo> arranged = List.of();
    private Folder top = Folder.of("", List.of(), Order.NONE);

    FolderTree(Services services, OpenWorkspace workspace, Jobs jobs) {
        this.services = services;
        this.workspace = workspace;
        this.jobs = jobs;
        index = new LinkIndex(services.workspace(), services.parser());
        orderRead = new Loadable<>(
                services,
                () -> {
                    List<DocumentInfo> documents = workspace.catalogue().documents();
                    return new Loadable.Read<>(
                            services.readTasks(), () -> new Folders(services.workspace()).order(documents));
                },
                found -> {
                    order = found;
                    services.tell(Changed.CATALOGUE);
                });
    }

    /** The whole workspace. */
    public Folder top() {
        List<DocumentInfo> documents = workspace.catalogue().documents();
        if (!documents.equals(arranged) || !order.equals(top.order())) {
            arranged = documents;
            top = Folder.of("", documents, order);
        }
        return top;
    }

    public Folder folder(String path) {
        return Folder.of(path, workspace.catalogue().documents(), order);
    }

    public void rename(DocumentInfo document, String name) {
        rename(document.name(), (renaming, progress) -> renaming.document(document, name, progress));
    }

    public void renameFolder(String folder, String name) {
        rename(folder, (renaming, progress) -> renaming.folder(folder, name, progress));
    }

    /** What links to a document in the saved text of the others. */
    public void linksTo(UUID document, Consumer<List<Hit>> found) {
        jobs.start(Jobs.Kind.LINKS, "", progress -> index.linksTo(document, progress), found);
    }

    public void checkLinks(Folder folder, Consumer<Map<DocumentInfo, List<Hit>>> broken) {
        jobs.start(
                Jobs.Kind.LINKS,
                folder.name(),
                progress -> new LinkCheck(services.workspace(), services.parser()).check(folder.documents(), progress),
                broken);
    }

    /** Only a project has an order. */
    void refresh() {
        if (workspace.catalogue().documents().stream()
                .anyMatch(document -> document.name().contains("/") || Order.isSummary(document))) {
            orderRead.request();
        }
    }

    /** The writer may have changed the order in it. */
    void closed(UUID document) {
        workspace.catalogue().document(document).filter(Order::isSummary).ifPresent(summary -> refresh());
    }

    private void rename(String name, BiFunction<Renaming, Progress, Renaming.Outcome> rename) {
        workspace.catalogue().afterSaving(() -> {
            if (services.requireConnection()) {
                jobs.start(
                        Jobs.Kind.RENAME,
                        name,
                        progress ->
                                rename.apply(new Renaming(services.workspace(), services.parser(), index), progress),
                        this::tell,
                        workspace.catalogue()::refresh);
            }
        });
    }

    private void tell(Renaming.Outcome outcome) {
        if (outcome instanceof Renaming.Held held) {
            services.notice(Notice.Kind.LINK_HELD, held.refusal().holder().login(), held.document());
        } else if (outcome instanceof Renaming.Renamed done && !done.missed().isEmpty()) {
            services.notice(
                    Notice.Kind.FAILED,
                    "Some links were not rewritten, as their sections were taken over, in: "
                            + String.join(", ", done.missed()));
        } else if (outcome instanceof Renaming.Renamed done && done.links() > 0) {
            services.notice(
                    Notice.Kind.LINKS_REWRITTEN,
                    String.valueOf(done.links()),
                    String.valueOf(done.changed().size()));
        }
    }
}
