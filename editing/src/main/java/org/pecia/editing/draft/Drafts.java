package org.pecia.editing.draft;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pecia.editing.PeciaException;
import org.pecia.editing.Tasks;
import org.pecia.editing.Timers;
import org.pecia.editing.Workers;
import org.pecia.editing.document.Passage;
import org.pecia.editing.store.Attempt;

/**
 * Gets a window's drafts to the disk, and knows which earlier ones are on offer. A draft that cannot be written stays
 * in memory, is still offered, and is tried again. Call it on the UI thread; the files are touched on their own.
 */
public final class Drafts {
    private static final long DELAY_MILLIS = 250;

    private final DraftFolder folder;
    private final String login;
    private final String workspace;
    private final Timers timers;
    private final Tasks tasks;
    private final Runnable changed;
    private final Map<UUID, Draft> live = new HashMap<>();
    private final Map<UUID, Draft> unwritten = new LinkedHashMap<>();
    private final Set<UUID> undeleted = new HashSet<>();
    private final Set<UUID> written = new HashSet<>();
    private final Set<UUID> removed = new HashSet<>();
    private final Map<UUID, Draft> setAside = new HashMap<>();
    private DraftFolder.Contents found = new DraftFolder.Contents(List.of(), List.of());
    private @Nullable String problem;
    private boolean scheduled;

    public Drafts(DraftFolder folder, String login, String workspace, Workers workers, Runnable changed) {
        this.folder = folder;
        this.login = login;
        this.workspace = workspace;
        this.timers = workers.timers();
        this.tasks = new Tasks(workers.files(), workers.ui());
        this.changed = changed;
    }

    /** Keeps the latest state of a draft that this window is typing into. Further typing does not delay the write. */
    public void keep(
            UUID id,
            UUID document,
            String name,
            Passage base,
            Draft.Origin origin,
            String text,
            @Nullable Attempt unconfirmed) {
        Draft draft = new Draft(
                id, login, workspace, document, name, base, origin, text, unconfirmed, timers.now(), folder.window());
        live.put(id, draft);
        unwritten.put(id, draft);
        schedule();
    }

    /** Puts a draft that this window was typing into on offer, to this window and to others. */
    public void setAside(UUID id) {
        Draft draft = requireNonNull(live.remove(id)).ownedBy(null);
        unwritten.put(id, draft);
        setAside.put(id, draft);
        flush(this::scan);
    }

    /** Makes a draft that nobody is typing into, and returns its id. */
    public UUID offer(UUID document, String name, Passage base, Draft.Origin origin, String text) {
        UUID id = UUID.randomUUID();
        keep(id, document, name, base, origin, text, null);
        setAside(id);
        return id;
    }

    /** Forgets a draft for good. Its id must not be used again. */
    public void remove(UUID id) {
        live.remove(id);
        unwritten.remove(id);
        setAside.remove(id);
        written.remove(id);
        removed.add(id);
        undeleted.add(id);
        flush(() -> {});
    }

    public boolean isOnDisk(UUID id) {
        return written.contains(id);
    }

    /** Why text that should be on the disk is not. */
    public @Nullable String problem() {
        return unwritten.isEmpty() ? null : problem;
    }

    /** This login's drafts that nobody is typing into, newest first. */
    public List<Draft> offered() {
        return Stream.concat(
                        setAside.values().stream(),
                        found.abandoned().stream().filter(draft -> !setAside.containsKey(draft.id())))
                .filter(draft -> draft.login().equals(login) && !removed.contains(draft.id()))
                .sorted(Comparator.comparing(Draft::written).reversed())
                .toList();
    }

    public List<Path> unreadable() {
        return found.unreadable();
    }

    /** Looks for drafts that other windows have left. */
    public void scan() {
        List<UUID> onDisk = setAside.keySet().stream()
                .filter(id -> !unwritten.containsKey(id))
                .toList();
        tasks.run(
                () -> io(folder::read),
                contents -> {
                    found = contents;
                    onDisk.forEach(setAside::remove);
                    changed.run();
                },
                this::failed);
    }

    /** Writes what is waiting, and goes on whether or not that worked. */
    public void flush(Runnable then) {
        List<Draft> drafts = List.copyOf(unwritten.values());
        List<UUID> obsolete = List.copyOf(undeleted);
        tasks.run(
                () -> io(() -> store(drafts, obsolete)),
                stored -> {
                    drafts.forEach(draft -> unwritten.remove(draft.id(), draft));
                    drafts.stream()
                            .map(Draft::id)
                            .filter(id -> !removed.contains(id))
                            .forEach(written::add);
                    obsolete.forEach(undeleted::remove);
                    problem = null;
                    changed.run();
                    then.run();
                },
                failure -> {
                    failed(failure);
                    schedule();
                    then.run();
                });
    }

    /** Gives up this window's claim on its drafts. */
    public void close(Runnable then) {
        flush(() -> tasks.run(
                () -> io(() -> {
                    folder.close();
                    return true;
                }),
                closed -> then.run(),
                failure -> then.run()));
    }

    /** Deletions come last, as a deleted draft's text may live on only in one that is being written. */
    private boolean store(List<Draft> drafts, List<UUID> obsolete) throws IOException {
        for (Draft draft : drafts) {
            folder.write(draft);
        }
        for (UUID id : obsolete) {
            folder.delete(id);
        }
        return true;
    }

    private void schedule() {
        if (!scheduled) {
            scheduled = true;
            Runnable due = () -> flush(() -> {
                scheduled = false;
                if (!unwritten.isEmpty() || !undeleted.isEmpty()) {
                    schedule();
                }
            });
            timers.after(DELAY_MILLIS, due);
        }
    }

    private void failed(PeciaException failure) {
        problem = failure.getMessage();
        changed.run();
    }

    private interface FileWork<T> {
        T run() throws IOException;
    }

    private static <T> T io(FileWork<T> work) {
        try {
            return work.run();
        } catch (IOException e) {
            throw PeciaException.cannot("use the drafts folder", e);
        }
    }
}
