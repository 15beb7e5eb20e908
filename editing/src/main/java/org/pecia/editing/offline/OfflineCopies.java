package org.pecia.editing.offline;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.google.gson.Gson;
import com.google.gson.JsonParseException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pecia.editing.PeciaException;
import org.pecia.editing.document.DocumentInfo;
import org.pecia.editing.document.DocumentStore;
import org.pecia.editing.document.Outline;
import org.pecia.editing.document.SectionInfo;
import org.pecia.editing.document.SectionText;
import org.pecia.editing.files.PrivateFiles;
import org.pecia.editing.text.FileFormat;

/**
 * One login's copies of one workspace's documents, a file each. They can always be made again from the database, so a
 * file that cannot be read counts as none. Thread-safe; every call blocks.
 */
public final class OfflineCopies {
    private static final int FORMAT = 1;
    private static final int MOST_SINGLE_READS = 5;
    private static final String SUFFIX = ".json";

    /** A document as it was last seen. */
    public record Copy(Outline outline, Map<UUID, SectionText> texts) {}

    private record Stored(int format, UUID id, String name, List<SectionInfo> sections, List<SectionText> texts) {}

    private final Path folder;
    private final Gson gson = new Gson();
    private volatile @Nullable Stored latest;

    /** {@code workspace} names the database and the login. */
    public OfflineCopies(Path root, String workspace) {
        this.folder =
                root.resolve(UUID.nameUUIDFromBytes(workspace.getBytes(UTF_8)).toString());
    }

    public List<DocumentInfo> documents() {
        return ids().stream()
                .flatMap(id -> load(id).stream())
                .sorted(Comparator.comparing(Stored::name, String.CASE_INSENSITIVE_ORDER))
                .map(stored -> new DocumentInfo(stored.id(), stored.name(), 0, FileFormat.PLAIN))
                .toList();
    }

    public Optional<Copy> read(UUID document) {
        return load(document)
                .map(stored -> new Copy(
                        Outline.EMPTY.with(stored.sections()),
                        stored.texts().stream().collect(Collectors.toMap(SectionText::id, text -> text))));
    }

    /** Brings a copy up to this outline, reading only the sections that have changed. */
    public void update(DocumentInfo document, Outline outline, DocumentStore store) {
        Copy old = read(document.id()).orElse(new Copy(Outline.EMPTY, Map.of()));
        Map<UUID, SectionText> texts = new HashMap<>(old.texts());
        List<UUID> changed = outline.entries().stream()
                .filter(entry -> !texts.containsKey(entry.id())
                        || !old.outline()
                                .entry(entry.id())
                                .map(Outline.Entry::section)
                                .equals(Optional.of(entry.section())))
                .map(Outline.Entry::id)
                .toList();
        for (List<UUID> batch : changed.size() > MOST_SINGLE_READS
                ? List.of(changed)
                : changed.stream().map(List::of).toList()) {
            store.read(batch).sections().forEach(section -> texts.put(section.id(), section));
        }
        Stored stored = new Stored(
                FORMAT,
                document.id(),
                document.name(),
                outline.entries().stream().map(Outline.Entry::section).toList(),
                outline.ids().stream()
                        .filter(texts::containsKey)
                        .map(id -> requireNonNull(texts.get(id)))
                        .toList());
        try {
            if (!stored.equals(latest)) {
                latest = stored;
                PrivateFiles.write(fileOf(document.id()), gson.toJson(stored));
            }
        } catch (IOException e) {
            throw PeciaException.cannot("keep a copy for work offline", e);
        }
    }

    /** Deletes the copies of documents that are gone. */
    public void keepOnly(List<DocumentInfo> documents) {
        Set<UUID> living = documents.stream().map(DocumentInfo::id).collect(Collectors.toSet());
        try {
            for (UUID id : ids()) {
                if (!living.contains(id)) {
                    Files.deleteIfExists(fileOf(id));
                    latest = null;
                }
            }
        } catch (IOException e) {
            throw PeciaException.cannot("delete an offline copy", e);
        }
    }

    private Optional<Stored> load(UUID document) {
        Stored cached = latest;
        if (cached != null && cached.id().equals(document)) {
            return Optional.of(cached);
        }
        try {
            return Optional.ofNullable(gson.fromJson(Files.readString(fileOf(document)), Stored.class))
                    .filter(stored -> stored.format() == FORMAT);
        } catch (IOException | JsonParseException e) {
            return Optional.empty();
        }
    }

    private List<UUID> ids() {
        try (Stream<Path> files = Files.list(folder)) {
            return files.map(file -> String.valueOf(file.getFileName()))
                    .filter(name -> name.matches("[0-9a-f-]{36}\\" + SUFFIX))
                    .map(name -> UUID.fromString(name.replace(SUFFIX, "")))
                    .toList();
        } catch (IOException e) {
            return List.of();
        }
    }

    private Path fileOf(UUID document) {
        return folder.resolve(document + SUFFIX);
    }
}
