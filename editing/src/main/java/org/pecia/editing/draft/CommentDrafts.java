package org.pecia.editing.draft;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonDeserializer;
import com.google.gson.JsonParseException;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Consumer;
import org.pecia.editing.PeciaException;
import org.pecia.editing.Tasks;
import org.pecia.editing.Timers;
import org.pecia.editing.Workers;
import org.pecia.editing.files.PrivateFiles;

/** Keeps half-written comments on the disk, a file each. Call it on the UI thread; the files are touched on their own. */
public final class CommentDrafts {
    private static final long DELAY_MILLIS = 250;
    private static final int FORMAT = 1;

    private record Stored(int format, CommentDraft draft) {}

    private final Path folder;
    private final String login;
    private final Timers timers;
    private final Tasks tasks;
    private final Consumer<PeciaException> failed;
    private final Gson gson = new GsonBuilder()
            .registerTypeAdapter(Instant.class, (JsonDeserializer<Instant>) (json, type, context) -> Instant.EPOCH)
            .create();
    private final Map<Path, CommentDraft> unwritten = new LinkedHashMap<>();
    private boolean failing;

    public CommentDrafts(DraftFolder drafts, String login, Workers workers, Consumer<PeciaException> failed) {
        this.folder = drafts.comments();
        this.login = login;
        this.timers = workers.timers();
        this.tasks = new Tasks(workers.files(), workers.ui());
        this.failed = failed;
    }

    /** One without text is deleted. */
    public void keep(CommentDraft draft) {
        if (unwritten.isEmpty()) {
            timers.after(DELAY_MILLIS, this::flush);
        }
        unwritten.put(folder.resolve(prefix(draft.document()) + draft.thread().id() + ".json"), draft);
    }

    public void read(UUID document, Consumer<List<CommentDraft>> found) {
        flush();
        tasks.run(() -> read(document), found, failed);
    }

    public void flush() {
        Map<Path, CommentDraft> drafts = Map.copyOf(unwritten);
        unwritten.clear();
        if (!drafts.isEmpty()) {
            tasks.run(() -> drafts.forEach(this::write), () -> failing = false, failure -> {
                if (!failing) {
                    failed.accept(failure);
                }
                failing = true;
            });
        }
    }

    private String prefix(UUID document) {
        return UUID.nameUUIDFromBytes((login + "\0" + document).getBytes(UTF_8)) + "-";
    }

    private void write(Path file, CommentDraft draft) {
        try {
            if (draft.text().isBlank()) {
                Files.deleteIfExists(file);
            } else {
                PrivateFiles.write(file, gson.toJson(new Stored(FORMAT, draft)));
            }
        } catch (IOException e) {
            throw PeciaException.cannot("keep your comment as a draft", e);
        }
    }

    /** A file that is no draft of this format is left alone. */
    private List<CommentDraft> read(UUID document) {
        List<CommentDraft> drafts = new ArrayList<>();
        if (Files.isDirectory(folder)) {
            try (DirectoryStream<Path> files = Files.newDirectoryStream(folder, prefix(document) + "*.json")) {
                for (Path file : files) {
                    try {
                        Optional.ofNullable(gson.fromJson(Files.readString(file), Stored.class))
                                .filter(stored -> stored.format() == FORMAT)
                                .map(Stored::draft)
                                .ifPresent(drafts::add);
                    } catch (IOException | JsonParseException e) {
                        // Another window has just sent it, or it is damaged.
                    }
                }
            } catch (IOException e) {
                throw PeciaException.cannot("read your half-written comments", e);
            }
        }
        return drafts;
    }
}
