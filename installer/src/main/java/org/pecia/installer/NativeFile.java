package org.pecia.installer;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * What LLVM reads in a program or library.
 *
 * @param formats several in a universal Mach-O file, and none in a file that is no program
 * @param imports with those that a Windows program loads late
 * @param searchPath where a Mach-O file looks for {@code @rpath}
 */
record NativeFile(List<String> formats, List<String> imports, List<String> searchPath) {
    private NativeFile() {
        this(new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
    }

    /** By their paths in the folder. Imports are read only in files that are made for the target. */
    static Map<String, NativeFile> read(Path folder, List<String> paths, Target target)
            throws IOException, InterruptedException {
        Map<String, NativeFile> files = new HashMap<>();
        paths.forEach(path -> files.put(path, new NativeFile()));
        List<String> unread = paths;
        while (!unread.isEmpty()) {
            readHeaders(Tools.llvm(folder, with(unread, "llvm-readobj", "--coff-imports")), files);
            // It stops at a file that is no program.
            unread = unread.stream()
                    .dropWhile(path -> !requireNonNull(files.get(path)).formats.isEmpty())
                    .skip(1)
                    .toList();
        }
        List<String> fit = files.entrySet().stream()
                .filter(entry -> entry.getValue().formats.contains(target.format))
                .map(Map.Entry::getKey)
                .toList();
        if (target.format.startsWith("Mach-O") && !fit.isEmpty()) {
            String slice = "--arch=" + target.processor.replace("aarch64", "arm64");
            readLoadCommands(
                    Tools.llvm(folder, with(fit, "llvm-objdump", "--macho", "--private-headers", slice)), files);
            // Every one needs at least libSystem.
            Unfit.ifAny(
                    "llvm-objdump found no load commands in:",
                    fit.stream()
                            .filter(path -> files.getOrDefault(path, new NativeFile())
                                    .imports
                                    .isEmpty())
                            .toList());
        }
        return files;
    }

    private static void readHeaders(List<String> lines, Map<String, NativeFile> files) {
        NativeFile file = new NativeFile();
        for (String line : lines) {
            if (line.startsWith("File: ")) {
                file = files.getOrDefault(line.substring(6), new NativeFile());
            } else if (line.startsWith("Format: ")) {
                file.formats.add(line.substring(8));
            } else if (line.startsWith("  Name: ")) {
                file.imports.add(line.substring(8));
            }
        }
    }

    private static void readLoadCommands(List<String> lines, Map<String, NativeFile> files) {
        NativeFile file = new NativeFile();
        String command = "";
        for (String line : lines) {
            String[] field = line.strip().split(" +", 2);
            String value = field[field.length - 1].replaceFirst(" \\(offset \\d+\\)$", "");
            if (line.endsWith(":") && !line.startsWith(" ")) {
                file = files.getOrDefault(line.replaceFirst("( \\(architecture .*\\))?:$", ""), file);
            } else if (field[0].equals("cmd")) {
                command = value;
            } else if (field[0].equals("name") && command.endsWith("_DYLIB") && !command.equals("LC_ID_DYLIB")) {
                file.imports.add(value);
            } else if (field[0].equals("path") && command.equals("LC_RPATH")) {
                file.searchPath.add(value);
            }
        }
    }

    private static List<String> with(List<String> paths, String... command) {
        return Stream.concat(Stream.of(command), paths.stream()).toList();
    }
}
