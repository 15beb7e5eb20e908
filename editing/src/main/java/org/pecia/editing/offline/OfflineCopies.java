package org.pecia.editing.offline;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.Gson;
import com.google.gson.JsonParseException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pecia.editing.PeciaException;
import org.pecia.editing.document.DocumentInfo;
import org.pecia.editing.document.DocumentText;
import org.pecia.editing.document.Outline;
import org.pecia.editing.document.SectionInfo;
import org.pecia.editing.document.SectionText;
import org.pecia.editing.files.PrivateFiles;

/**
 * One login's copies of one workspace's documents, a file each. They can always be made again from the database, so a
 * file that cannot be read counts as none. Thread-safe; every call blocks.
 */
public final class OfflineCopies {
    private static final int FORMAT = 1;

    private static final String SUFFIX = ".json";
    private static final String LOGIN = "login";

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
                .map(stored -> new DocumentInfo(stored.id(), stored.name()))
                .toList();
    }

    public Optional<DocumentText> read(UUID document) {
        return load(document).map(stored -> new DocumentText(Outline.EMPTY.with(stored.sections()), stored.texts()));
    }

    public void write(DocumentInfo document, DocumentText text) {
        Stored stored = new Stored(
                FORMAT,
                document.id(),
                document.name(),
                text.outline().entries().stream().map(Outline.Entry::section).toList(),
                text.sections());
        try {
            if (!stored.equals(latest)) {
                latest = stored;
                PrivateFiles.write(fileOf(document.id()), gson.toJson(stored));
            }
        } catch (IOException e) {
            throw PeciaException.cannot("keep a copy for work offline", e);
        }
    }

    /** Whose they are, where the database knows that person by another name than the address has. */
    public Optional<String> login() {
        try {
            return Optional.of(Files.readString(folder.resolve(LOGIN)));
        } catch (IOException e) {
            return Optional.empty();
        }
    }

    public void keepLogin(String login) {
        try {
            PrivateFiles.write(folder.resolve(LOGIN), login);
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
