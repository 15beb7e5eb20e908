package org.pecia.installer;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.Objects.requireNonNull;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;
import org.tukaani.xz.XZInputStream;

/** What lies in a payload's jars, and in PostgreSQL's archive in one of them. */
record Contents(List<Path> jars, List<Item> items, Path unpacked) {
    private static final Pattern NATIVE_NAME = Pattern.compile("(?i).*\\.(dll|exe|dylib|jnilib|so(\\.\\d+)*)");
    private static final Pattern NATIVE_START =
            Pattern.compile("\\x7FELF|MZ[\\x00\\x78\\x90]|[\\xCE\\xCF]\\xFA\\xED\\xFE|\\xCA\\xFE\\xBA\\xBE");
    private static final Pattern ASSET = Pattern.compile("(?i).*\\.(ttf|ttc|otf|woff2?|pfb|dic|dict)");

    enum Kind {
        NATIVE,
        /** Another name for a native file. */
        LINK,
        /** A font or a dictionary. */
        ASSET,
        ARCHIVE
    }

    /** {@code path} starts with "jars/" or "postgres/". Native files and links lie there in {@code unpacked}. */
    record Item(Kind kind, Path jar, String path) {
        String name() {
            return path.substring(path.lastIndexOf('/') + 1);
        }

        @Override
        public String toString() {
            return path.substring(path.indexOf('/') + 1) + " in " + jar.getFileName();
        }
    }

    static Contents of(Path payload, Path unpacked) throws IOException {
        Contents contents =
                new Contents(Tools.list(payload, ".*\\.jar"), new ArrayList<>(), Tools.emptyFolder(unpacked));
        for (Path jar : contents.jars) {
            try (ZipFile zip = new ZipFile(jar.toFile())) {
                for (ZipEntry entry : Collections.list(zip.entries())) {
                    if (!entry.isDirectory() && !entry.getName().endsWith(".class")) {
                        try (InputStream in = zip.getInputStream(entry)) {
                            contents.add(jar, "jars/" + entry.getName(), in);
                        }
                    }
                }
            }
        }
        return contents;
    }

    List<Item> all(Kind kind) {
        return items.stream().filter(item -> item.kind == kind).toList();
    }

    private void add(Path jar, String path, InputStream stream) throws IOException {
        InputStream in = new BufferedInputStream(stream);
        in.mark(4);
        String start = new String(in.readNBytes(4), ISO_8859_1);
        in.reset();
        if (path.endsWith(".txz")) {
            items.add(new Item(Kind.ARCHIVE, jar, path));
            addArchive(jar, in);
        } else if (NATIVE_NAME.matcher(path).matches()
                || NATIVE_START.matcher(start).lookingAt()) {
            items.add(new Item(Kind.NATIVE, jar, path));
            if (Files.exists(unpacked.resolve(path))) {
                throw new Unfit("Two jars hold " + path + ", and one is " + jar.getFileName() + ".");
            }
            Files.copy(in, place(path));
        } else if (path.startsWith("jars/") && ASSET.matcher(path).matches()) {
            items.add(new Item(Kind.ASSET, jar, path));
        }
    }

    private void addArchive(Path jar, InputStream in) throws IOException {
        TarArchiveInputStream tar = new TarArchiveInputStream(new XZInputStream(in));
        for (TarArchiveEntry entry = tar.getNextEntry(); entry != null; entry = tar.getNextEntry()) {
            String path = "postgres/" + entry.getName().replaceFirst("^\\./", "");
            if (entry.isSymbolicLink()) {
                items.add(new Item(Kind.LINK, jar, path));
                Files.createSymbolicLink(place(path), Path.of(entry.getLinkName()));
            } else if (entry.isLink()) {
                Path first = unpacked.resolve("postgres").resolve(entry.getLinkName());
                if (Files.exists(first)) {
                    items.add(new Item(Kind.NATIVE, jar, path));
                    Files.copy(first, place(path), StandardCopyOption.REPLACE_EXISTING);
                }
            } else if (entry.isFile()) {
                add(jar, path, tar);
            }
        }
    }

    private Path place(String path) throws IOException {
        Path file = unpacked.resolve(path).normalize();
        if (!file.startsWith(unpacked.normalize())) {
            throw new Unfit(path + " lies outside its archive.");
        }
        Files.createDirectories(requireNonNull(file.getParent()));
        return file;
    }
}
