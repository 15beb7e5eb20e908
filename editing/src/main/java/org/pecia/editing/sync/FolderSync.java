package org.pecia.editing.sync;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.UUID;
import org.pecia.editing.PeciaException;
import org.pecia.editing.Progress;
import org.pecia.editing.document.DocumentInfo;
import org.pecia.editing.document.StoredSection;
import org.pecia.editing.folder.Directory;
import org.pecia.editing.folder.MarkdownFiles;
import org.pecia.editing.image.Pictures;
import org.pecia.editing.lease.Acquisition;
import org.pecia.editing.library.FolderFiles;
import org.pecia.editing.library.Library;
import org.pecia.editing.store.FileConflict;
import org.pecia.editing.text.TextFile;

/** One round between a folder and its directory: what is new, gone or changed on either side. Blocks. */
record FolderSync(Round round, Progress progress) {
    private static final int AT_ONCE = 50;

    /** Answers with the documents that have files, by their files. */
    Map<String, DocumentInfo> run() {
        round.report.nextRound();
        Pairing pairing = new Pairing(round);
        if (!round.setup.folder().isEmpty() && round.memory.files().isEmpty()) {
            round.change(() -> round.workspace.folders().addTree(round.setup.folder()));
        }
        Map<UUID, String> examined = new LinkedHashMap<>();
        List<Runnable> steps = new ArrayList<>();
        pairing.orphans.forEach((id, file) ->
                steps.add(() -> round.attempt(nameOf(file), file, () -> documentHasGone(id, file))));
        for (Pairing.Pair pair : pairing.pairs) {
            if (!isInStep(pair)) {
                examined.put(pair.document().id(), pair.file());
                steps.add(() -> round.attempt(pair.document().name(), pair.file(), () -> compare(pair, pairing)));
            }
        }
        for (String file : pairing.newFiles) {
            steps.add(() -> round.attempt(
                    nameOf(file),
                    file,
                    () -> addDocument(file, pairing.names).ifPresent(id -> examined.put(id, file))));
        }
        for (int i = 0; i < steps.size(); i++) {
            progress.report(0.9 * i / steps.size());
            steps.get(i).run();
        }
        Map<UUID, String> agreed = round.memory.files();
        Map<String, DocumentInfo> synced = new TreeMap<>();
        List<DocumentInfo> paired =
                pairing.pairs.stream().map(Pairing.Pair::document).toList();
        Set<UUID> ids = new HashSet<>(examined.keySet());
        paired.forEach(document -> ids.add(document.id()));
        for (DocumentInfo document :
                steps.isEmpty() || round.dry ? paired : round.workspace.store().documents()) {
            String file = agreed.get(document.id());
            if (ids.contains(document.id()) && file != null && round.files.has(file)) {
                synced.put(file, document);
            }
        }
        round.change(() -> note(synced.entrySet().stream()
                .filter(entry -> examined.containsKey(entry.getValue().id()))
                .toList()));
        new ImageSync(round, examined.keySet(), progress.between(0.9, 1)).run(synced.values());
        round.change(round.memory::saveIndex);
        return synced;
    }

    private String nameOf(String file) {
        return MarkdownFiles.name(round.setup.inWorkspace(file), taken -> false);
    }

    /** Known without reading a text. */
    private boolean isInStep(Pairing.Pair pair) {
        return round.memory
                .seen(pair.document().id())
                .filter(seen -> seen.file().equals(pair.file())
                        && seen.revision() == pair.document().revision()
                        && seen.stamp() != null
                        && seen.stamp().equals(round.files.stamp(pair.file())))
                .isPresent();
    }

    private void compare(Pairing.Pair pair, Pairing pairing) {
        DocumentInfo document = pair.document();
        Optional<Agreement> agreed = round.memory.agreement(document.id());
        if (agreed.isEmpty() && pairing.isTaken(pair.file())) {
            round.report
                    .waiting()
                    .add(new SyncReport.Item(
                            document.name(), pair.file(), "Its file still belongs to another document."));
        } else if (round.files.has(pair.file())) {
            new TextSync(round, document, pair.file()).run();
        } else if (agreed.isEmpty()) {
            addFile(document);
        } else {
            fileHasGone(document, agreed.get());
        }
    }

    private void addFile(DocumentInfo document) {
        String file = round.setup.fileOf(document);
        if (!round.dry) {
            List<StoredSection> sections = round.workspace.store().readDocument(document.id(), null);
            if (!round.files.write(file, FolderFiles.bytes(document, sections, round.report.notes()::add))) {
                round.waitForFile(document.name(), file);
                return;
            }
            round.agree(document.id(), new Agreement(file, StoredSection.text(sections), document.revision(), 0));
        }
        round.report.pushed().add(new SyncReport.Item(document.name(), file, "added"));
    }

    private Optional<UUID> addDocument(String file, Set<String> names) {
        TextFile content = round.files.text(file, null);
        if (ConflictMarkers.standInProse(content.text())) {
            throw PeciaException.badInput("It holds git's conflict markers. Take them out.");
        }
        String path = round.setup.inWorkspace(file);
        String name = MarkdownFiles.name(path, names::contains);
        UUID id = null;
        if (!round.dry) {
            id = new Library(round.workspace.store(), round.parser)
                    .add(name, path.substring(name.length()), content, Map.of());
            round.agree(id, new Agreement(file, content.text(), 1, 1));
        }
        names.add(name);
        round.report.pulled().add(new SyncReport.Item(name, file, "added"));
        return Optional.ofNullable(id);
    }

    private void fileHasGone(DocumentInfo document, Agreement agreed) {
        UUID id = document.id();
        if (!round.workspace.store().text(id, null).equals(agreed.text())
                || !round.setup.fileOf(document).equals(agreed.file())) {
            if (isSettled(
                    new FileConflict(id, FileConflict.Kind.FILE_DELETED, agreed.file(), List.of(), agreed.text(), ""),
                    agreed,
                    document.name(),
                    "The file was deleted, and the document was changed.")) {
                round.memory.forget(id);
                addFile(document);
            }
            return;
        }
        Optional<Acquisition.Refused> refusal =
                round.dry ? Optional.empty() : round.workspace.structure().delete(id);
        if (refusal.isPresent()) {
            round.waitFor(document.name(), agreed.file(), refusal.get());
        } else if (!round.dry && !round.workspace.store().text(id, null).equals(agreed.text())) {
            // Somebody saved in the moment before.
            round.workspace.structure().rename(id, document.name());
            fileHasGone(document, agreed);
        } else {
            forget(id);
            round.report.pulled().add(new SyncReport.Item(document.name(), agreed.file(), "deleted"));
        }
    }

    private void documentHasGone(UUID id, String file) {
        Agreement agreed = round.memory.agreement(id).orElse(new Agreement(file, "", 0, 0));
        if (round.files.has(file)) {
            String text = round.files.text(file, null).text();
            if (!text.equals(agreed.text())
                    && !isSettled(
                            new FileConflict(
                                    id, FileConflict.Kind.DOCUMENT_DELETED, file, List.of(), agreed.text(), text),
                            agreed,
                            nameOf(file),
                            "The document was deleted or has left the folder, and the file was changed.")) {
                return;
            }
            if (!round.dry && !round.files.delete(file)) {
                round.waitForFile(nameOf(file), file);
                return;
            }
            round.report.pushed().add(new SyncReport.Item(nameOf(file), file, "deleted"));
        }
        forget(id);
    }

    private boolean isSettled(FileConflict conflict, Agreement agreed, String name, String words) {
        if (!round.dispute(conflict.document(), List.of(conflict)).isEmpty()) {
            return true;
        }
        round.agree(
                conflict.document(),
                agreed.with(agreed.text(), agreed.revision(), List.of(new Agreement.Dispute(0, conflict))));
        round.report.conflicts().add(new SyncReport.Item(name, conflict.file(), words));
        return false;
    }

    private void forget(UUID id) {
        round.dispute(id, List.of());
        round.change(() -> round.memory.forget(id));
    }

    /** Notes which are in step now, so that the next round need not read them. Revision and stamp are older than the texts. */
    private void note(List<Map.Entry<String, DocumentInfo>> examined) {
        for (int i = 0; i < examined.size(); i += AT_ONCE) {
            progress.report(0.9);
            List<Map.Entry<String, DocumentInfo>> some = examined.subList(i, Math.min(examined.size(), i + AT_ONCE));
            Map<UUID, String> texts = round.workspace
                    .folders()
                    .texts(some.stream().map(entry -> entry.getValue().id()).toList());
            for (Map.Entry<String, DocumentInfo> entry : some) {
                DocumentInfo document = entry.getValue();
                String file = entry.getKey();
                String text = texts.getOrDefault(document.id(), "");
                Directory.Stamp stamp = round.files.trustedStamp(file);
                boolean inStep = round.memory
                                .agreement(document.id())
                                .filter(agreed -> agreed.text().equals(text)
                                        && agreed.disputes().isEmpty())
                                .isPresent()
                        && holds(file, document, text);
                round.memory.see(
                        document.id(),
                        new SyncMemory.Seen(
                                file,
                                document.revision(),
                                inStep ? stamp : null,
                                Pictures.addressesIn(text, round.parser).stream()
                                        .map(ImageSync::stored)
                                        .toList()));
            }
        }
    }

    private boolean holds(String file, DocumentInfo document, String text) {
        try {
            return round.files.text(file, document).text().equals(text);
        } catch (PeciaException e) {
            return false;
        }
    }
}
