package org.pecia.editing.sync;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.pecia.editing.PeciaException;
import org.pecia.editing.Progress;
import org.pecia.editing.document.DocumentInfo;
import org.pecia.editing.files.Digests;
import org.pecia.editing.files.PrivateFiles;
import org.pecia.editing.folder.Folder;
import org.pecia.editing.folder.TreePath;
import org.pecia.editing.library.Importer;
import org.pecia.editing.markdown.MarkdownParser;
import org.pecia.editing.store.FolderStore;
import org.pecia.editing.store.Workspace;

/** Keeps a folder and a directory in step, both ways. It can be killed at any point, and run again. Every call blocks. */
public final class Sync {
    private static final Duration LOCK_PATIENCE = Duration.ofMinutes(2);
    private static final int MOST_PUSHES = 5;
    private static final String BRANCH = "branch";

    private final Workspace workspace;
    private final MarkdownParser parser;
    private final SyncSetup setup;
    private final Path notes;

    /** {@code home} is where syncs keep what they remember. */
    public Sync(Workspace workspace, MarkdownParser parser, Path home, SyncSetup setup) {
        this.workspace = workspace;
        this.parser = parser;
        this.setup = setup;
        this.notes = notes(workspace, home, setup.folder(), setup.directory());
    }

    private static Path notes(Workspace workspace, Path home, String folder, Path directory) {
        return home.resolve(Digests.sha256((workspace.database() + "\0" + folder + "\0"
                                + real(directory.toAbsolutePath().normalize()))
                        .getBytes(UTF_8))
                .substring(0, 32));
    }

    /** Notes what an import has taken from its directories, so that a later sync can merge from there. */
    public static void startFrom(Importer importer, Workspace workspace, Path home, Consumer<String> warn) {
        importer.added()
                .forEach((tree, ids) -> startFrom(
                        ids.stream().collect(Collectors.toMap(id -> id, id -> 1L)),
                        notes(workspace, home, tree.folder(), tree.root()),
                        warn));
    }

    /** The same for an export. */
    static void startFrom(Folder folder, Path directory, Workspace workspace, Path home, Consumer<String> warn) {
        startFrom(
                folder.documents().stream().collect(Collectors.toMap(DocumentInfo::id, DocumentInfo::revision)),
                notes(workspace, home, folder.path(), directory),
                warn);
    }

    private static void startFrom(Map<UUID, Long> revisions, Path notes, Consumer<String> warn) {
        try {
            SyncMemory memory = new SyncMemory(notes);
            memory.origins().putAll(revisions);
            memory.saveState();
        } catch (PeciaException e) {
            warn.accept(e.getMessage());
        }
    }

    /** Forgets what was agreed. The next run deletes nothing, and takes a difference that it cannot explain for a conflict. */
    public void startOver(Progress progress) {
        try (FolderStore.Held unused = lock(progress)) {
            PrivateFiles.deleteTree(notes);
        } catch (IOException e) {
            throw PeciaException.cannot("delete " + notes, e);
        }
    }

    public SyncReport run(Progress progress) {
        try (FolderStore.Held lock = lock(progress)) {
            Progress guarded = fraction -> {
                if (lock.isLost()) {
                    throw new PeciaException(
                            PeciaException.Kind.UNREACHABLE,
                            "The sync lost its connection, and stopped. Run it again.",
                            null);
                }
                progress.report(fraction);
            };
            SyncMemory memory = new SyncMemory(notes);
            SyncReport report = new SyncReport();
            if (setup.git()) {
                withGit(clone(memory, guarded), memory, report, guarded);
            } else {
                try (Round round = round(memory, report, List.of(), Map.of(), false, file -> "")) {
                    new FolderSync(round, guarded).run();
                }
            }
            return report;
        }
    }

    /** What {@link #run} would do. It fetches, and changes neither side. */
    public SyncReport rehearse(Progress progress) {
        SyncMemory memory = new SyncMemory(notes);
        SyncReport report = new SyncReport();
        Clone clone = setup.git() ? clone(memory, progress) : null;
        try (Round round = round(
                memory,
                report,
                clone == null ? List.of() : clone.ignored(),
                clone == null ? Map.of() : incoming(clone),
                true,
                file -> "")) {
            new FolderSync(round, progress).run();
        }
        return report;
    }

    private void withGit(Clone clone, SyncMemory memory, SyncReport report, Progress progress) {
        Authors authors = new Authors(workspace, parser, clone.git);
        Runnable syncAndCommit = () -> {
            try (Round round = round(
                    memory,
                    report,
                    clone.ignored(),
                    Map.of(),
                    false,
                    file -> clone.authorOf(TreePath.in(clone.prefix, file)))) {
                new Committing(clone, round, authors).run(new FolderSync(round, progress).run());
            }
        };
        Optional<String> upstream = clone.fetch();
        for (int pushes = 1; ; pushes++) {
            if (upstream.isPresent()) {
                Pulling pulling = new Pulling(clone, memory, report, authors);
                if (!pulling.fastForward(upstream.get())) {
                    syncAndCommit.run();
                    pulling.merge(upstream.get());
                }
                remember(memory, Pulling.SEEN, upstream.get());
            } else if (memory.facts().containsKey(Pulling.SEEN)) {
                throw PeciaException.badInput("The remote no longer has the branch \"" + clone.branch
                        + "\". Push it with git, or check out another and start over.");
            }
            remember(memory, BRANCH, clone.branch);
            syncAndCommit.run();
            Optional<String> head = clone.commit("HEAD");
            if (head.isEmpty() || head.equals(upstream) || !clone.hasRemote()) {
                return;
            }
            Optional<String> refusal = clone.push();
            if (refusal.isEmpty()) {
                remember(memory, Pulling.SEEN, head.get());
                return;
            }
            Optional<String> before = upstream;
            upstream = clone.fetch();
            if (upstream.equals(before) || pushes == MOST_PUSHES) {
                throw new PeciaException(
                        PeciaException.Kind.NOT_PERMITTED,
                        "The git remote refused the push. The commits stay in the clone, and the next sync tries again. git says: "
                                + refusal.get(),
                        null);
            }
        }
    }

    private Clone clone(SyncMemory memory, Progress progress) {
        Clone clone = new Clone(setup.directory(), () -> progress.report(0));
        String branch = memory.facts().getOrDefault(BRANCH, clone.branch);
        if (!branch.equals(clone.branch)) {
            throw PeciaException.badInput("The clone is on the branch \"" + clone.branch
                    + "\", and this folder is synced with \"" + branch + "\". Check that out again, or start over.");
        }
        return clone;
    }

    private static Map<String, Optional<byte[]>> incoming(Clone clone) {
        Map<String, Optional<byte[]>> files = new HashMap<>();
        clone.fetch()
                .ifPresent(upstream -> clone.git
                        .ask("merge-base", "HEAD", upstream)
                        .ifPresent(base -> clone.changed(base, upstream).stream()
                                .filter(clone::isSynced)
                                .forEach(path -> files.put(
                                        clone.inDirectory(path).orElseThrow(), clone.content(upstream, path)))));
        return files;
    }

    private Round round(
            SyncMemory memory,
            SyncReport report,
            List<String> ignored,
            Map<String, Optional<byte[]>> incoming,
            boolean dry,
            UnaryOperator<String> author) {
        if (Files.exists(setup.directory()) && !Files.isDirectory(setup.directory())) {
            throw PeciaException.badInput(setup.directory() + " is a file, and not a directory.");
        }
        return new Round(
                workspace,
                parser,
                setup,
                memory,
                new SyncedFiles(setup.directory(), ignored, incoming),
                report,
                dry,
                author);
    }

    /** By the outermost folder, so that a folder and one inside it take turns too. */
    private FolderStore.Held lock(Progress progress) {
        for (long second = 0; second < LOCK_PATIENCE.toSeconds(); second++) {
            progress.report(0);
            Optional<FolderStore.Held> lock =
                    workspace.folders().lock(setup.folder().split("/", 2)[0], Duration.ofSeconds(1));
            if (lock.isPresent()) {
                return lock.get();
            }
        }
        throw new PeciaException(
                PeciaException.Kind.UNREACHABLE,
                "Another sync of this folder has been running for two minutes. Try again when it has ended.",
                null);
    }

    private static void remember(SyncMemory memory, String fact, String value) {
        if (!value.equals(memory.facts().put(fact, value))) {
            memory.saveState();
        }
    }

    /** The same for each way to a directory, and before it exists. */
    private static Path real(Path directory) {
        try {
            return directory.toRealPath();
        } catch (IOException e) {
            Path parent = directory.getParent();
            return parent == null ? directory : real(parent).resolve(directory.getFileName());
        }
    }
}
