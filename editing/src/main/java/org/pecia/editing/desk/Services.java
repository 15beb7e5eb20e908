package org.pecia.editing.desk;

import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.pecia.editing.PeciaException;
import org.pecia.editing.Tasks;
import org.pecia.editing.draft.DraftShelf;
import org.pecia.editing.lease.Acquisition;
import org.pecia.editing.lease.Connectivity;
import org.pecia.editing.markdown.MarkdownParser;
import org.pecia.editing.offline.OfflineCopies;
import org.pecia.editing.save.Reviser;
import org.pecia.editing.store.ChangeOutcome;
import org.pecia.editing.store.DocumentStore;
import org.pecia.editing.store.Workspace;

/**
 * What the parts of one desk share.
 *
 * @param tasks the serial database thread
 * @param longTasks for work on whole documents
 * @param files the thread of the drafts, which never waits for the network
 */
record Services(
        Workspace workspace,
        MarkdownParser parser,
        Link link,
        Tasks tasks,
        Tasks longTasks,
        ScheduledExecutorService files,
        DraftShelf drafts,
        OfflineCopies copies,
        Receipts receipts,
        DeskListener listener) {

    DocumentStore store() {
        return workspace.store();
    }

    /** For what the writer waits for. The lease session's connection is always open, where one from the pool may have to be made. */
    DocumentStore quickStore() {
        return link.session().store();
    }

    Tasks fileTasks() {
        return new Tasks(files, tasks.owner());
    }

    boolean isOnline() {
        return link.state() == Connectivity.ONLINE;
    }

    void later(long millis, Runnable action) {
        var unused = files.schedule(() -> tasks.owner().execute(action), millis, TimeUnit.MILLISECONDS);
    }

    void notice(Notice.Kind kind, String... details) {
        listener.notice(Notice.of(kind, details));
    }

    void refused(Acquisition.Refused refusal) {
        notice(
                refusal.waiting() ? Notice.Kind.QUEUED_AHEAD : Notice.Kind.IN_THE_WAY,
                refusal.holder().login(),
                refusal.title());
    }

    /** Works on the lease session, so only outside an edit. */
    Reviser reviser(UUID document) {
        return new Reviser(store(), parser, link.session(), document);
    }

    /** Tells the writer of a change that was not made. Else returns the section to look at. */
    Optional<UUID> report(ChangeOutcome outcome) {
        if (outcome instanceof ChangeOutcome.Done done) {
            return Optional.of(done.section());
        }
        if (outcome instanceof ChangeOutcome.Held held) {
            refused(held.refusal());
        } else {
            notice(Notice.Kind.CHANGED_MEANWHILE);
        }
        return Optional.empty();
    }

    void failed(PeciaException failure) {
        listener.notice(Notice.of(failure));
    }

    /** Does something that the writer asked for, and tells them if it fails. Without a connection it fails at once. */
    <T> void ask(Supplier<T> work, Consumer<T> done) {
        if (link.state() == Connectivity.OFFLINE) {
            notice(Notice.Kind.NEEDS_CONNECTION);
        } else {
            tasks.run(work, done, this::failed);
        }
    }

    void ask(Runnable work, Runnable done) {
        ask(
                () -> {
                    work.run();
                    return true;
                },
                finished -> done.run());
    }

    /** Does something whose failure is made good later, or does not matter. */
    void quietly(Runnable work) {
        tasks.run(work, () -> {}, failure -> {});
    }
}
