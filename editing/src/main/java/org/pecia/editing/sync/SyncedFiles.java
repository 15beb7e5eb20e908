package org.pecia.editing.sync;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.pecia.editing.PeciaException;
import org.pecia.editing.document.DocumentInfo;
import org.pecia.editing.folder.Directory;
import org.pecia.editing.folder.TreePath;
import org.pecia.editing.merge.Diff;
import org.pecia.editing.text.Lines;
import org.pecia.editing.text.TextFile;

/** The directory's files in one round, by their paths in the form in which names are stored. Blocks. */
final class SyncedFiles {
    private static final Directory.Stamp NOT_ON_DISK = new Directory.Stamp(-1, 0, 0);

    private final Directory directory;
    private final SortedMap<String, Directory.Found> files;
    private final Map<String, Optional<byte[]>> incoming;
    private final List<String> closed = new ArrayList<>();

    /**
     * @param ignored paths that git ignores, a folder's with a slash at its end
     * @param incoming what a dry run would pull, with nothing for a deleted file
     */
    SyncedFiles(Path root, List<String> ignored, Map<String, Optional<byte[]>> incoming) {
        this.directory = new Directory(root);
        this.incoming = incoming;
        files = Files.isDirectory(root) ? directory.list(skipped -> closed.add(skipped.path())) : new TreeMap<>();
        closed.removeIf(Directory::isHidden);
        ignored.forEach(path -> closed.add(path.replaceFirst("/$", "")));
        incoming.forEach((path, content) -> content.ifPresentOrElse(
                bytes -> files.put(path, new Directory.Found(path, NOT_ON_DISK)), () -> files.remove(path)));
        files.keySet().removeIf(this::isClosed);
    }

    /** Whether a path is none that a sync may use: it is hidden, ignored by git, behind a symbolic link, or no name on this system. */
    boolean isClosed(String path) {
        return Directory.isHidden(path)
                || !directory.canName(path)
                || closed.stream().anyMatch(other -> TreePath.isIn(other, path + "/"));
    }

    Set<String> paths() {
        return files.keySet();
    }

    boolean has(String path) {
        return files.containsKey(path);
    }

    Directory.@Nullable Stamp stamp(String path) {
        return Optional.ofNullable(files.get(path)).map(Directory.Found::stamp).orElse(null);
    }

    byte[] read(String path) {
        return (incoming.containsKey(path) ? incoming.get(path) : directory.read(onDisk(path)))
                .orElseThrow(() -> PeciaException.badInput(path + " has just gone."));
    }

    /** A file without a byte-order mark that is not UTF-8 is read in its document's encoding. */
    TextFile text(String path, @Nullable DocumentInfo document) {
        return decode(read(path), path, document);
    }

    static TextFile decode(byte[] bytes, String path, @Nullable DocumentInfo document) {
        Charset own = document == null || document.format().byteOrderMark()
                ? UTF_8
                : document.format().charset();
        try {
            try {
                return TextFile.read(new ByteArrayInputStream(bytes), path, null);
            } catch (PeciaException e) {
                if (own.equals(UTF_8)) {
                    throw e;
                }
                return TextFile.read(new ByteArrayInputStream(bytes), path, own);
            }
        } catch (IOException e) {
            throw PeciaException.cannot("read " + path, e);
        }
    }

    /** A new text for a file, which keeps its encoding and its mark. Each line that stays keeps its end. */
    static byte[] encode(TextFile old, String text, String path, Consumer<String> warn) {
        char[] ends = new char[Lines.count(text)];
        Arrays.fill(ends, old.format().lineEnd().code());
        Diff.forEachCommon(Lines.split(old.text()), Lines.split(text), (from, to) -> {
            if (to < ends.length) {
                ends[to] = old.lineEnds().charAt(from);
            }
        });
        return old.format().fitting(text, path, warn).encode(old.format().restoreLineEnds(text, new String(ends)));
    }

    /** Whether it was written in the last two seconds. An editor may have emptied it, and be about to fill it. */
    boolean isFresh(String path) {
        return System.currentTimeMillis()
                        - TimeUnit.NANOSECONDS.toMillis(
                                requireNonNull(stamp(path)).changedNanos())
                < 2000;
    }

    /** False if somebody has saved the file since it was listed. */
    boolean write(String path, byte[] content) {
        String file = onDisk(path);
        boolean written = directory.replace(file, stamp(path), content);
        refresh(path, file);
        return written;
    }

    boolean delete(String path) {
        boolean deleted = directory.delete(onDisk(path), requireNonNull(stamp(path)));
        refresh(path, onDisk(path));
        return deleted;
    }

    void move(String from, String to) {
        String file = onDisk(to);
        directory.move(onDisk(from), file);
        files.remove(from);
        refresh(to, file);
    }

    /** Its stamp, if it is old enough that a later change cannot get the same one. */
    Directory.@Nullable Stamp trustedStamp(String path) {
        refresh(path, onDisk(path));
        Directory.Stamp stamp = stamp(path);
        if (stamp == null) {
            return null;
        }
        long tick = stamp.changedNanos() % 1_000_000_000 == 0 ? 2000 : 20;
        long wait = TimeUnit.NANOSECONDS.toMillis(stamp.changedNanos()) + tick - System.currentTimeMillis();
        if (wait > 0 && wait <= 20) {
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(wait));
        }
        return wait <= 20 ? stamp : null;
    }

    /** A new file goes into its folder however that is spelled. */
    private String onDisk(String path) {
        Directory.Found known = files.get(path);
        if (known != null) {
            return known.path();
        }
        for (String folder = TreePath.parent(path); !folder.isEmpty(); folder = TreePath.parent(folder)) {
            SortedMap<String, Directory.Found> inside = files.subMap(folder + "/", folder + "0");
            if (!inside.isEmpty()) {
                Directory.Found beside = inside.values().iterator().next();
                int depth = folder.split("/", -1).length;
                return String.join("/", List.of(beside.path().split("/", -1)).subList(0, depth))
                        + path.substring(folder.length());
            }
        }
        return path;
    }

    private void refresh(String path, String file) {
        directory
                .stamp(file)
                .ifPresentOrElse(stamp -> files.put(path, new Directory.Found(file, stamp)), () -> files.remove(path));
    }
}
