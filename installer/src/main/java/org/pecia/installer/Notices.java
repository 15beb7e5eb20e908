package org.pecia.installer;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/** The third-party notices: what is bundled, each library's licence, and every licence or notice file that a jar carries. */
final class Notices {
    private static final Pattern LEGAL =
            Pattern.compile("(?i)(?!.*\\.class$)(.*/)?[^/]*(licen[cs]e|notice|copying|ofl)[^/]*");

    private Notices() {}

    static String of(String introduction, Path libraries, List<Path> jars) throws IOException {
        Map<String, List<String>> sources = new LinkedHashMap<>();
        for (Path jar : jars) {
            try (ZipFile zip = new ZipFile(jar.toFile())) {
                for (ZipEntry entry : zip.stream()
                        .filter(file -> !file.isDirectory()
                                && LEGAL.matcher(file.getName()).matches())
                        .toList()) {
                    sources.computeIfAbsent(
                                    new String(zip.getInputStream(entry).readAllBytes(), UTF_8).strip(),
                                    text -> new ArrayList<>())
                            .add(jar.getFileName() + ": " + entry.getName());
                }
            }
        }
        StringBuilder all = new StringBuilder(introduction).append(Files.readString(libraries));
        sources.forEach((text, files) -> all.append("\n\n======== ")
                .append(String.join("\n======== ", files))
                .append("\n\n")
                .append(text));
        return all.append('\n').toString();
    }
}
