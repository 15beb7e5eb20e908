package org.pecia.editing.connection;

import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.pecia.editing.PeciaException;
import org.pecia.editing.Tasks;
import org.pecia.editing.Timers;
import org.pecia.editing.Workers;
import org.pecia.editing.draft.CommentDrafts;
import org.pecia.editing.draft.Drafts;
import org.pecia.editing.event.Event;
import org.pecia.editing.event.Notice;
import org.pecia.editing.lease.Connectivity;
import org.pecia.editing.markdown.MarkdownParser;
import org.pecia.editing.offline.OfflineCopies;
import org.pecia.editing.store.DocumentStore;
import org.pecia.editing.store.LeaseSession;
import org.pecia.editing.store.Workspace;

/**
 * What the parts of one window share.
 *
 * @param isOpen whether anybody still looks at the part that was given this
 */
public record Services(
        Workspace workspace,
        MarkdownParser parser,
        Workers workers,
        LeaseConnection connection,
        Drafts drafts,
        CommentDrafts commentDrafts,
        OfflineCopies copies,
        Set<Loadable<?>> delayed,
        Consumer<Event> events,
        BooleanSupplier isOpen) {
    /** For a part that can close before the window does. After that, only its notices are passed on. */
    public Services whileOpen(BooleanSupplier open) {
        return new Services(
                workspace,
                parser,
                workers,
                connection,
                drafts,
                commentDrafts,
                copies,
                delayed,
                event -> {
                    if (open.getAsBoolean() || event instanceof Notice) {
                        events.accept(event);
                    }
                },
                open);
    }

    public Tasks leaseTasks() {
        return new Tasks(workers.leases(), workers.ui());
    }

    public Tasks readTasks() {
        return new Tasks(workers.reads(), workers.ui());
    }

    public Tasks textTasks() {
        return new Tasks(workers.texts(), workers.ui());
    }

    public Tasks fileTasks() {
        return new Tasks(workers.files(), workers.ui());
    }

    public Timers timers() {
        return workers.timers();
    }

    /** By way of the pool, so never for a lease task. */
    public DocumentStore store() {
        return workspace.store();
    }

    public LeaseSession session() {
        return connection.session();
    }

    public boolean isOnline() {
        return connection.state() == Connectivity.ONLINE;
    }

    public void tell(Event event) {
        events.accept(event);
    }

    public void notice(Notice.Kind kind, String... details) {
        tell(Notice.of(kind, details));
    }

    public void failed(PeciaException failure) {
        Notice notice = Notice.of(failure);
        tell(
                failure.kind() == PeciaException.Kind.UNREACHABLE && !isOnline()
                        ? notice.lasting(() -> !isOnline())
                        : notice);
    }

    /** Tells the writer if there is no connection. */
    public boolean requireConnection() {
        BooleanSupplier offline = () -> connection.state() == Connectivity.OFFLINE;
        if (offline.getAsBoolean()) {
            tell(Notice.of(Notice.Kind.NEEDS_CONNECTION).lasting(offline));
        }
        return !offline.getAsBoolean();
    }

    /** Does something that the writer asked for. If it fails, as it does at once without a connection, they are told. */
    public <T> void ask(Supplier<T> work, Consumer<T> done, Runnable otherwise) {
        if (requireConnection()) {
            readTasks().run(work, done, failure -> {
                failed(failure);
                otherwise.run();
            });
        } else {
            otherwise.run();
        }
    }

    public <T> void ask(Supplier<T> work, Consumer<T> done) {
        ask(work, done, () -> {});
    }

    public void ask(Runnable work, Runnable done) {
        ask(work, done, () -> {});
    }

    public void ask(Runnable work, Runnable done, Runnable otherwise) {
        ask(
                () -> {
                    work.run();
                    return true;
                },
                result -> done.run(),
                otherwise);
    }

    /** Tells the lease session something whose failure is made good later, or does not matter. */
    public void send(Consumer<LeaseSession> message) {
        leaseTasks().run(() -> message.accept(session()), () -> {}, failure -> {});
    }
}
