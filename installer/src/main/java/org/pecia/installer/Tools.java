package org.pecia.installer;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The programs, folders and resources that packaging works with. */
final class Tools {
    private Tools() {}

    static Path jdk(String name) {
        return Path.of(System.getProperty("java.home"), "bin", name);
    }

    static void run(List<?> command) throws IOException, InterruptedException {
        ProcessBuilder builder = builder(command).inheritIO();
        // Most of the package is compressed already, so xz would take minutes for little.
        builder.environment().putAll(Map.of("DPKG_DEB_COMPRESSOR_TYPE", "gzip", "DPKG_DEB_COMPRESSOR_LEVEL", "1"));
        if (builder.start().waitFor() != 0) {
            throw new Unfit(
                    command.get(0) + " failed. A .deb needs dpkg-deb and fakeroot, and an .msi the WiX Toolset.");
        }
    }

    /** What a program of LLVM prints, which is nothing for a file that it cannot read. */
    static List<String> llvm(Path folder, List<?> command) throws IOException, InterruptedException {
        Process process;
        try {
            process = builder(command)
                    .directory(folder.toFile())
                    .redirectError(ProcessBuilder.Redirect.DISCARD)
                    .start();
        } catch (IOException e) {
            throw new Unfit(command.get(0) + " cannot be run. Install LLVM, which Debian has as llvm.");
        }
        try (InputStream printed = process.getInputStream()) {
            return new String(printed.readAllBytes(), UTF_8).lines().toList();
        } finally {
            process.waitFor();
        }
    }

    private static ProcessBuilder builder(List<?> command) {
        return new ProcessBuilder(command.stream().map(String::valueOf).toList());
    }

    static Path emptyFolder(Path folder) throws IOException {
        delete(folder);
        return Files.createDirectories(folder);
    }

    static void delete(Path folder) throws IOException {
        if (Files.exists(folder)) {
            try (Stream<Path> old = Files.walk(folder)) {
                for (Path path : old.sorted(Comparator.reverseOrder()).toList()) {
                    // jpackage makes its launchers read-only, and Windows does not delete such a file.
                    if (!Files.isSymbolicLink(path) && !Files.isWritable(path)) {
                        path.toFile().setWritable(true);
                    }
                    Files.delete(path);
                }
            }
        }
    }

    /** The files directly in a folder whose names match, in order. */
    static List<Path> list(Path folder, String pattern) throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.filter(file -> file.getFileName().toString().matches(pattern))
                    .sorted()
                    .toList();
        }
    }

    static Path copy(String resource, Path folder) throws IOException {
        return Files.write(folder.resolve(resource), bytes(resource));
    }

    static String text(String resource) throws IOException {
        return new String(bytes(resource), UTF_8);
    }

    private static byte[] bytes(String resource) throws IOException {
        try (InputStream in = requireNonNull(Tools.class.getResourceAsStream(resource), resource)) {
            return in.readAllBytes();
        }
    }
}
