package org.pecia.editing.sync;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pecia.editing.PeciaException;
import org.pecia.editing.document.DocumentInfo;
import org.pecia.editing.folder.MarkdownFiles;
import org.pecia.editing.folder.TreePath;
import org.pecia.editing.store.StructureStore;

/** Finds each document's file, and carries over what either side has renamed. Blocks. */
final class Pairing {
    /** A document of the folder, and its file, which may not be there. */
    record Pair(DocumentInfo document, String file) {}

    final List<Pair> pairs = new ArrayList<>();

    /** The files of documents that were deleted, or have left the folder. */
    final Map<UUID, String> orphans = new HashMap<>();

    /** The Markdown files that belong to no document. */
    final Set<String> newFiles = new TreeSet<>();

    /** The documents' names, in the folder or not. */
    final Set<String> names = new HashSet<>();

    private final Set<String> agreedFiles;
    private final Round round;
    private final SyncSetup setup;
    private final SyncedFiles files;

    Pairing(Round round) {
        this.round = round;
        this.setup = round.setup;
        this.files = round.files;
        files.paths().stream().filter(MarkdownFiles::isOne).forEach(newFiles::add);
        List<DocumentInfo> all = round.workspace.store().documents();
        all.forEach(document -> names.add(document.name()));
        Map<UUID, String> agreed = round.memory.files();
        List<DocumentInfo> inside = all.stream()
                .filter(document -> TreePath.isIn(setup.folder(), document.name()))
                .toList();
        findOrphans(agreed, all, inside);
        agreedFiles = Set.copyOf(agreed.values());
        newFiles.removeAll(agreedFiles);
        Set<UUID> restricted = round.workspace.accounts().restrictions().keySet();
        List<Pair> found = new ArrayList<>();
        for (DocumentInfo document : inside) {
            String file = agreed.get(document.id());
            String own = setup.fileOf(document);
            if (restricted.contains(document.id()) && !setup.restricted().contains(document.name())) {
                skip(document, own, "It is restricted, and is synced only if it is asked for by name.");
            } else if (files.isClosed(own) || (file != null && files.isClosed(file))) {
                skip(
                        document,
                        own,
                        "Its file would be hidden, ignored by git or behind a symbolic link, or this system allows no such name.");
            } else {
                found.add(new Pair(
                        document,
                        file != null && files.has(file)
                                ? file
                                : newFiles.remove(own) ? own : requireNonNullElse(file, own)));
            }
        }
        orphans.values().removeIf(files::isClosed);
        moveFiles(followFiles(found, agreed));
    }

    /** Whether a file still belongs to a document that has gone, or has yet to move it. */
    boolean isTaken(String file) {
        return agreedFiles.contains(file) && round.memory.files().containsValue(file);
    }

    private void skip(DocumentInfo document, String file, String reason) {
        newFiles.remove(file);
        round.report.skipped().add(new SyncReport.Item(document.name(), file, reason));
    }

    private void findOrphans(Map<UUID, String> agreed, List<DocumentInfo> all, List<DocumentInfo> inside) {
        if (newFiles.isEmpty() && !agreed.isEmpty()) {
            throw PeciaException.badInput(
                    setup.directory() + " is missing or has no Markdown file left, so nothing was synced. "
                            + "Put the files back, or start over to have them written again.");
        } else if (newFiles.isEmpty() && inside.isEmpty()) {
            throw PeciaException.badInput("There is no document in the folder \"" + setup.folder()
                    + "\", and no Markdown file in " + setup.directory() + ".");
        }
        orphans.putAll(agreed);
        inside.forEach(document -> orphans.remove(document.id()));
        if (orphans.isEmpty()) {
            return;
        }
        Set<UUID> deleted = round.workspace.structure().deleted(null).stream()
                .map(StructureStore.Deleted::id)
                .collect(Collectors.toSet());
        if (inside.isEmpty() && !deleted.containsAll(orphans.keySet())) {
            throw PeciaException.badInput(
                    "The folder \"" + setup.folder()
                            + "\" is no longer there, so nothing was synced. If it was renamed, sync it under its new name. Or start over.");
        }
        all.forEach(document -> deleted.add(document.id()));
        // A document that this login may no longer see has not been deleted.
        for (UUID hidden : Set.copyOf(orphans.keySet())) {
            if (!deleted.contains(hidden)) {
                String file = requireNonNull(orphans.remove(hidden));
                round.report
                        .skipped()
                        .add(new SyncReport.Item(
                                setup.inWorkspace(file),
                                file,
                                "Its document is restricted, or is not in this workspace."));
            }
        }
    }

    /** Renames the documents whose files have moved. */
    private List<Pair> followFiles(List<Pair> found, Map<UUID, String> agreed) {
        Map<String, String> gone = new HashMap<>();
        Map<String, String> fresh = new HashMap<>();
        for (Pair pair : found) {
            if (!files.has(pair.file())) {
                round.memory
                        .agreement(pair.document().id())
                        .ifPresent(agreement -> gone.put(pair.file(), agreement.text()));
            }
        }
        for (String file : gone.isEmpty() ? Set.<String>of() : newFiles) {
            try {
                fresh.put(file, files.text(file, null).text());
            } catch (PeciaException e) {
                // It is reported when it is to be taken in.
            }
        }
        Map<String, String> moved = Renames.find(gone, fresh);
        newFiles.removeAll(moved.values());
        List<Pair> followed = new ArrayList<>();
        for (Pair pair : found) {
            DocumentInfo document = pair.document();
            String own = setup.fileOf(document);
            String file = agreed.containsKey(document.id())
                    ? moved.get(pair.file())
                    : files.has(own) ? null : withOtherExtension(document);
            if (file == null || !pair.file().equals(own)) {
                followed.add(new Pair(document, requireNonNullElse(file, pair.file())));
            } else {
                round.attempt(document.name(), file, () -> followed.add(new Pair(rename(document, file), file)));
            }
        }
        return followed;
    }

    private @Nullable String withOtherExtension(DocumentInfo document) {
        return Stream.of(".md", ".markdown", ".mdx", ".MD")
                .map(extension -> TreePath.below(setup.folder(), document.name()) + extension)
                .filter(newFiles::remove)
                .findFirst()
                .orElse(null);
    }

    private DocumentInfo rename(DocumentInfo document, String file) {
        String path = setup.inWorkspace(file);
        String name = MarkdownFiles.name(path, other -> names.contains(other) && !other.equals(document.name()));
        String extension = path.substring(name.length());
        round.change(() -> {
            round.workspace.structure().rename(document.id(), name);
            round.workspace.folders().setExtension(document.id(), extension);
        });
        names.remove(document.name());
        names.add(name);
        round.report.pulled().add(new SyncReport.Item(name, file, "renamed"));
        return new DocumentInfo(
                document.id(), name, document.revision(), document.format(), extension, document.root());
    }

    /** Moves the files of renamed documents. One may have to wait until another has made room. */
    private void moveFiles(List<Pair> found) {
        Map<String, Pair> moving = new LinkedHashMap<>();
        for (Pair pair : found) {
            if (files.has(pair.file()) && !pair.file().equals(setup.fileOf(pair.document()))) {
                moving.put(pair.file(), pair);
            } else {
                pairs.add(pair);
            }
        }
        while (!moving.isEmpty()) {
            Pair next = moving.values().stream()
                    .filter(pair -> round.dry || !moving.containsKey(setup.fileOf(pair.document())))
                    .findFirst()
                    .orElseGet(() -> moving.values().iterator().next());
            moving.remove(next.file());
            String own = setup.fileOf(next.document());
            if (!round.dry && moving.containsKey(own)) {
                // Two have swapped their names.
                Pair aside = move(next, own + "." + next.document().id() + ".md");
                moving.put(aside.file(), aside);
            } else if (files.has(own) && !round.dry) {
                newFiles.remove(own);
                round.report
                        .waiting()
                        .add(new SyncReport.Item(
                                next.document().name(),
                                next.file(),
                                "It cannot move to " + own + " while another file is there."));
                pairs.add(next);
            } else {
                round.attempt(next.document().name(), own, () -> {
                    pairs.add(round.dry ? next : move(next, own));
                    round.report
                            .pushed()
                            .add(new SyncReport.Item(next.document().name(), own, "renamed"));
                });
            }
        }
    }

    private Pair move(Pair pair, String to) {
        UUID id = pair.document().id();
        files.move(pair.file(), to);
        round.memory.agreement(id).ifPresent(agreement -> round.agree(id, agreement.at(to)));
        return new Pair(pair.document(), to);
    }
}
