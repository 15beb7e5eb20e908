package org.pecia.editing.folder;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.DirectoryNotEmptyException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.FileTime;
import java.text.Normalizer;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pecia.editing.PeciaException;
import org.pecia.editing.files.Digests;
import org.pecia.editing.files.Moves;
import org.pecia.editing.text.Limits;

/** A directory on disk. Nothing outside it is read or written, whether by "..", by a symbolic link or by a name. Blocks. */
public record Directory(Path root) {
    private static final Pattern UNSAFE =
            Pattern.compile("(?is).*(\\\\|\\p{Cc}|(^|/)(\\.{0,2}|\\.git[. ]*|git~1)(/|$)).*");
    private static final boolean UNIX =
            FileSystems.getDefault().supportedFileAttributeViews().contains("unix");

    /** What tells that a file has not changed, without reading it. */
    public record Stamp(long size, long changedNanos, long modifiedNanos) {}

    /** A file that was found, with its path as the disk spells it. */
    public record Found(String path, Stamp stamp) {}

    /** Why something in a directory was left alone. */
    public record Skipped(String path, String reason) {}

    /** The files by their paths, in the form in which names are stored. Hidden files, links and node_modules are skipped. */
    public SortedMap<String, Found> list(Consumer<Skipped> skipped) {
        SortedMap<String, Found> files = new TreeMap<>();
        collect(root, "", files, skipped);
        return files;
    }

    private void collect(Path folder, String prefix, Map<String, Found> files, Consumer<Skipped> skipped) {
        try (Stream<Path> entries = Files.list(folder)) {
            for (Path entry : entries.sorted().toList()) {
                String name = String.valueOf(entry.getFileName());
                String path = prefix + name;
                Map<String, Object> facts = facts(entry);
                if (facts.isEmpty()) {
                    continue;
                }
                if (isHidden(name)) {
                    skipped.accept(new Skipped(path, name.startsWith(".") ? "hidden" : "installed packages"));
                } else if (name.indexOf('\uFFFD') >= 0 || !canName(name)) {
                    skipped.accept(new Skipped(path, "its name is not in this system's encoding"));
                } else if (Boolean.TRUE.equals(facts.get("isDirectory"))) {
                    collect(entry, path + "/", files, skipped);
                } else if (!Boolean.TRUE.equals(facts.get("isRegularFile"))) {
                    skipped.accept(new Skipped(path, "a symbolic link or a special file"));
                } else if (files.putIfAbsent(
                                Normalizer.normalize(path, Normalizer.Form.NFC), new Found(path, stamp(facts)))
                        != null) {
                    skipped.accept(new Skipped(path, "another file has this name, with its accents written otherwise"));
                }
            }
        } catch (IOException e) {
            throw PeciaException.cannot("read the folder " + folder, e);
        }
    }

    /** Whether {@link #list} passes over a path. */
    public static boolean isHidden(String path) {
        return path.startsWith(".") || path.contains("/.") || ("/" + path + "/").contains("/node_modules/");
    }

    /** Whether this system can have a file of that name. One in an ASCII locale can have none with an accent. */
    public boolean canName(String path) {
        try {
            return root.resolve(path).getNameCount() > 0;
        } catch (InvalidPathException e) {
            return false;
        }
    }

    public Optional<Stamp> stamp(String path) {
        try {
            return Optional.of(facts(resolve(path)))
                    .filter(facts -> !facts.isEmpty())
                    .map(Directory::stamp);
        } catch (IOException e) {
            throw PeciaException.cannot("read " + path, e);
        }
    }

    /** Empty if there is no such file. */
    public Optional<byte[]> read(String path) {
        try (InputStream in = Files.newInputStream(resolve(path), LinkOption.NOFOLLOW_LINKS)) {
            return Optional.of(in.readNBytes(Limits.DOCUMENT_BYTES + 1));
        } catch (NoSuchFileException e) {
            return Optional.empty();
        } catch (IOException e) {
            throw PeciaException.cannot("read " + path, e);
        }
    }

    /** Replaces a file in one step, and makes its folders. */
    public void write(String path, byte[] content) {
        writeIf(path, content, false, () -> true);
    }

    /** The same, safe from a power cut, and only if the file still has this stamp. Null means that it must not exist. */
    public boolean replace(String path, @Nullable Stamp seen, byte[] content) {
        return writeIf(path, content, true, () -> stamp(path).equals(Optional.ofNullable(seen)));
    }

    private boolean writeIf(String path, byte[] content, boolean durably, BooleanSupplier unchanged) {
        Path file = resolve(path);
        // One name for each file, so that what a killed process has left is used up by the next.
        Path temporary = file.resolveSibling(".pecia-" + Digests.md5(path.getBytes(UTF_8)) + ".tmp");
        try {
            Files.createDirectories(requireNonNull(file.getParent()));
            try {
                Files.deleteIfExists(temporary);
                try (FileChannel channel =
                        FileChannel.open(temporary, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE)) {
                    Channels.newOutputStream(channel).write(content);
                    if (durably) {
                        channel.force(true);
                    }
                }
                if (UNIX && Files.exists(file)) {
                    Files.setPosixFilePermissions(temporary, Files.getPosixFilePermissions(file));
                }
                return Moves.atomicallyIf(temporary, file, unchanged);
            } finally {
                Files.deleteIfExists(temporary);
            }
        } catch (IOException e) {
            throw PeciaException.cannot("write " + file, e);
        }
    }

    /** Never replaces another file. */
    public void move(String from, String to) {
        Path source = resolve(from);
        Path target = resolve(to);
        try {
            Files.createDirectories(requireNonNull(target.getParent()));
            // Where the disk ignores case, the target may be the source itself.
            if (Files.exists(target) && Files.isSameFile(source, target)) {
                Moves.atomically(source, target);
            } else {
                Moves.toFreeName(source, target);
            }
            prune(from);
        } catch (IOException e) {
            throw PeciaException.cannot("move " + from + " to " + to, e);
        }
    }

    /** Deletes a file if it still has this stamp, and the folders that this leaves empty. */
    public boolean delete(String path, Stamp seen) {
        try {
            if (!stamp(path).equals(Optional.of(seen))) {
                return false;
            }
            Files.delete(resolve(path));
            prune(path);
            return true;
        } catch (IOException e) {
            throw PeciaException.cannot("delete " + path, e);
        }
    }

    private void prune(String gone) throws IOException {
        try {
            for (String folder = TreePath.parent(gone); !folder.isEmpty(); folder = TreePath.parent(folder)) {
                Files.delete(resolve(folder));
            }
        } catch (DirectoryNotEmptyException e) {
            // It holds other files, and so do those above it.
        }
    }

    /** The file of a path. One that could lead elsewhere is refused. */
    public Path resolve(String path) {
        try {
            Path file = root.resolve(path);
            if (UNSAFE.matcher(path).matches()
                    || root.getFileSystem().getPath(path).getRoot() != null) {
                throw PeciaException.badInput("\"" + path + "\" cannot be the name of a file in " + root + ".");
            }
            for (Path step = file; step != null && !step.equals(root); step = step.getParent()) {
                if (Files.isSymbolicLink(step)) {
                    throw PeciaException.badInput(step + " is a symbolic link, and Pecia follows none.");
                }
            }
            return file;
        } catch (InvalidPathException e) {
            throw PeciaException.badInput("This system allows no file called \"" + path + "\".");
        }
    }

    /** None for a file that has gone. */
    private static Map<String, Object> facts(Path file) throws IOException {
        try {
            return Files.readAttributes(
                    file,
                    (UNIX ? "unix:ctime," : "") + "size,lastModifiedTime,isDirectory,isRegularFile",
                    LinkOption.NOFOLLOW_LINKS);
        } catch (NoSuchFileException e) {
            return Map.of();
        }
    }

    private static Stamp stamp(Map<String, Object> facts) {
        FileTime modified = (FileTime) requireNonNull(facts.get("lastModifiedTime"));
        return new Stamp(
                (Long) requireNonNull(facts.get("size")),
                ((FileTime) facts.getOrDefault("ctime", modified)).to(TimeUnit.NANOSECONDS),
                modified.to(TimeUnit.NANOSECONDS));
    }
}
