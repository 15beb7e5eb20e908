package org.pecia.editing.files;

import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.HashSet;
import java.util.Set;
import java.util.UUID;

/**
 * A locked file that shows other processes that its owner is running. The system drops the lock when the owner dies.
 *
 * <p>On POSIX systems, closing any handle of a file drops the whole process's locks on it. So a process never opens
 * its own signs, which it knows by their prefix.
 */
public final class LifeSign implements Closeable {
    private static final String THIS_PROCESS = UUID.randomUUID() + "_";
    private static final String SUFFIX = ".alive";

    private final Path file;
    private final FileChannel channel;

    private LifeSign(Path file, FileChannel channel) {
        this.file = file;
        this.channel = channel;
    }

    /** A name for {@link #show}. */
    public static String newName() {
        return THIS_PROCESS + UUID.randomUUID();
    }

    public static LifeSign show(Path folder, String name) throws IOException {
        PrivateFiles.createFolder(folder);
        // Locked before it gets its name, or another process could clear it away as dead.
        Path unnamed = Files.createTempFile(folder, ".", ".tmp");
        FileChannel channel = FileChannel.open(unnamed, StandardOpenOption.WRITE);
        try {
            channel.lock();
            Path named = folder.resolve(name + SUFFIX);
            Moves.toFreeName(unnamed, named);
            return new LifeSign(named, channel);
        } catch (IOException e) {
            channel.close();
            throw e;
        }
    }

    /** The names of the signs whose owners are running. The others are cleared away. */
    public static synchronized Set<String> living(Path folder) throws IOException {
        Set<String> names = new HashSet<>();
        if (Files.isDirectory(folder)) {
            try (DirectoryStream<Path> signs = Files.newDirectoryStream(folder, "*" + SUFFIX)) {
                for (Path sign : signs) {
                    String name = sign.getFileName().toString().replace(SUFFIX, "");
                    if (name.startsWith(THIS_PROCESS) || isLocked(sign)) {
                        names.add(name);
                    } else {
                        Files.deleteIfExists(sign);
                    }
                }
            }
        }
        return names;
    }

    private static boolean isLocked(Path sign) throws IOException {
        try (FileChannel probe = FileChannel.open(sign, StandardOpenOption.READ)) {
            return probe.tryLock(0, Long.MAX_VALUE, true) == null;
        } catch (NoSuchFileException e) {
            return false;
        }
    }

    @Override
    public void close() throws IOException {
        channel.close();
        Files.deleteIfExists(file);
    }
}
