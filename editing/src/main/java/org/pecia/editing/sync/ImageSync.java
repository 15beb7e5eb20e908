package org.pecia.editing.sync;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.UUID;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pecia.editing.Progress;
import org.pecia.editing.document.DocumentInfo;
import org.pecia.editing.files.Digests;
import org.pecia.editing.folder.Directory;
import org.pecia.editing.folder.Links;
import org.pecia.editing.folder.MarkdownFiles;
import org.pecia.editing.folder.Order;
import org.pecia.editing.folder.TreePath;
import org.pecia.editing.image.Picture;
import org.pecia.editing.image.Pictures;
import org.pecia.editing.render.Address;

/** Keeps in step the images that the synced documents show, and mkdocs.yml. They are never merged. Blocks. */
record ImageSync(Round round, Set<UUID> examined, Progress progress) {
    private static final String WIKI = "[[";
    private static final SyncMemory.Image ABSENT = new SyncMemory.Image(null, null, null);

    private record Use(DocumentInfo document, Address address) {}

    /** An address as the memory keeps it. */
    static String stored(Address address) {
        return (address instanceof Address.Wiki ? WIKI : " ") + Links.pathOf(address);
    }

    private static Address address(String stored) {
        return stored.startsWith(WIKI)
                ? new Address.Wiki(stored.substring(WIKI.length()), "")
                : new Address.Local(stored.substring(1), "");
    }

    void run(Collection<DocumentInfo> documents) {
        String folder = round.setup.folder();
        Map<String, Long> versions = new HashMap<>(round.workspace.folders().files(folder));
        Set<String> paths = new HashSet<>(versions.keySet());
        round.files.paths().stream()
                .filter(file -> !MarkdownFiles.isOne(file))
                .map(round.setup::inWorkspace)
                .forEach(paths::add);
        Links links = new Links(List.of(), paths);
        Map<String, List<Use>> uses = new TreeMap<>();
        Stream.concat(
                        paths.stream().filter(Order::isMkDocs),
                        round.memory.images().keySet().stream().map(round.setup::inWorkspace))
                .forEach(path -> uses.put(path, new ArrayList<>()));
        for (DocumentInfo document : documents) {
            for (String stored : round.memory
                    .seen(document.id())
                    .map(SyncMemory.Seen::images)
                    .orElse(List.of())) {
                Use use = new Use(document, address(stored));
                links.file(document, use.address())
                        .or(() -> share(use, versions))
                        .ifPresent(path -> uses.computeIfAbsent(path, any -> new ArrayList<>())
                                .add(use));
            }
        }
        Map<String, SyncMemory.Image> before = Map.copyOf(round.memory.images());
        try {
            int done = 0;
            for (Map.Entry<String, List<Use>> image : uses.entrySet()) {
                progress.report((double) done++ / uses.size());
                String path = image.getKey();
                String file = TreePath.below(folder, path);
                if (!round.files.isClosed(file)) {
                    round.attempt(path, file, () -> compare(file, versions.get(path), image.getValue()));
                }
            }
        } finally {
            if (!before.equals(round.memory.images())) {
                round.change(round.memory::saveState);
            }
        }
    }

    /** Makes a document's own image, such as a pasted one, a file of the folder. */
    private Optional<String> share(Use use, Map<String, Long> versions) {
        DocumentInfo document = use.document();
        return Pictures.pathOf(use.address())
                .filter(own -> !round.dry && examined.contains(document.id()))
                .flatMap(own -> round.workspace
                        .images()
                        .read(document.id(), own, null)
                        .map(picture -> {
                            String path = TreePath.join(TreePath.parent(document.name()), own);
                            versions.put(path, round.workspace.folders().put(path, picture.bytes(), document.id()));
                            return path;
                        }));
    }

    private void compare(String file, @Nullable Long version, List<Use> uses) {
        SyncMemory.Image known = round.memory.images().getOrDefault(file, ABSENT);
        boolean sameStamp =
                round.files.has(file) ? Objects.equals(known.stamp(), round.files.stamp(file)) : known.digest() == null;
        if (sameStamp && Objects.equals(known.version(), version)) {
            return;
        }
        String path = round.setup.inWorkspace(file);
        Directory.Stamp stamp = round.dry ? null : round.files.trustedStamp(file);
        byte[] onDisk = round.files.has(file) ? round.files.read(file) : null;
        byte[] inPecia = round.workspace.folders().read(path).orElse(null);
        boolean fileChanged = !Objects.equals(digest(onDisk), known.digest());
        boolean peciaChanged = !Objects.equals(version, known.version());
        if (Arrays.equals(onDisk, inPecia)) {
            remember(file, new SyncMemory.Image(digest(onDisk), version, stamp));
        } else if (!peciaChanged || (fileChanged && inPecia == null)) {
            pull(file, onDisk, stamp, inPecia == null, uses);
        } else if (fileChanged && onDisk != null) {
            round.report
                    .notes()
                    .add("Both sides changed " + file
                            + ". The directory's version was taken, and Pecia's stays in the history.");
            pull(file, onDisk, stamp, false, uses);
        } else {
            if (!round.dry && !(inPecia == null ? round.files.delete(file) : round.files.write(file, inPecia))) {
                round.waitForFile(path, file);
                return;
            }
            Directory.Stamp written = round.dry ? null : round.files.trustedStamp(file);
            remember(
                    file,
                    new SyncMemory.Image(
                            digest(inPecia),
                            version,
                            written != null && Arrays.equals(round.files.read(file), inPecia) ? written : null));
            round.report
                    .pushed()
                    .add(new SyncReport.Item(
                            path, file, inPecia == null ? "deleted" : onDisk == null ? "added" : "changed"));
        }
    }

    private void pull(
            String file, byte @Nullable [] content, Directory.@Nullable Stamp stamp, boolean isNew, List<Use> uses) {
        String path = round.setup.inWorkspace(file);
        Picture picture = content == null || Order.isMkDocs(file) ? null : Picture.of(content, file);
        round.change(() -> {
            long version = uses.isEmpty() ? round.workspace.folders().put(path, content, null) : 0;
            for (Use use : uses) {
                UUID id = use.document().id();
                version = round.workspace.folders().put(path, content, id);
                // A document's own image of that name would hide it.
                Optional<String> own = Pictures.pathOf(use.address());
                if (picture != null
                        && own.flatMap(name -> round.workspace.images().read(id, name, null))
                                .filter(old -> !picture.isSame(old))
                                .isPresent()) {
                    round.workspace.images().put(id, own.orElseThrow(), picture);
                }
            }
            remember(file, new SyncMemory.Image(digest(content), content == null ? null : version, stamp));
        });
        round.report
                .pulled()
                .add(new SyncReport.Item(path, file, content == null ? "deleted" : isNew ? "added" : "changed"));
    }

    private void remember(String file, SyncMemory.Image image) {
        round.memory.images().put(file, image);
    }

    private static @Nullable String digest(byte @Nullable [] content) {
        return content == null ? null : Digests.sha256(content);
    }
}
