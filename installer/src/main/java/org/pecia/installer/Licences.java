package org.pecia.installer;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.jspecify.annotations.Nullable;
import org.pecia.installer.Blocks.Block;
import org.pecia.installer.Contents.Item;
import org.pecia.installer.Contents.Kind;

/** Writes a payload's licence texts and their index, and refuses a payload in which something has none. */
final class Licences {
    private static final Pattern LEGAL =
            Pattern.compile("(?i)(?!.*\\.(class|java)$)(.*/)?[^/]*(licen[cs]e|notice|copying|ofl)[^/]*");

    /** A jar's own licence, as opposed to that of a font in it. */
    private static final Pattern OWN = Pattern.compile("(?i)(META-INF/([^/]+/)?)?(licen[cs]e|copying)[^/]*");

    private static final String JAVA = "java";

    private final Path kept;
    private final Path folder;
    private final Map<ByteBuffer, String> written = new HashMap<>();
    private final Set<String> names = new HashSet<>();
    private final Set<String> problems = new LinkedHashSet<>();

    /** Something that needs a licence, by its name in works.txt. The Java runtime lies in no jar. */
    private record Part(String name, @Nullable Path jar) {}

    private Licences(Path kept, Path folder) {
        this.kept = kept;
        this.folder = folder;
    }

    /** {@code kept} holds works.txt and the texts. {@code legal} is that folder of the Java runtime, where there is one. */
    static void write(Contents contents, @Nullable Path legal, Path kept, Path folder) throws IOException {
        Licences licences = new Licences(kept, Tools.emptyFolder(folder));
        List<Part> parts = parts(contents);
        Set<Part> uncovered = new LinkedHashSet<>(parts);
        String works = licences.works(parts, uncovered);
        String jars = licences.jars(contents.jars(), uncovered);
        uncovered.forEach(part -> licences.problems.add(part.name()));
        Unfit.ifAny("These have no licence text. Add them to " + kept.resolve("works.txt") + ":", licences.problems);
        Files.writeString(
                folder.resolve("index.md"),
                Tools.text("licences.md").formatted(works, jars) + (legal == null ? "" : licences.runtime(legal)));
    }

    private static List<Part> parts(Contents contents) {
        List<Part> parts = new ArrayList<>(List.of(new Part(JAVA, null)));
        contents.jars().stream()
                .filter(jar -> !jar.getFileName().toString().startsWith("pecia-"))
                .forEach(jar -> parts.add(new Part(jar.getFileName().toString(), jar)));
        Stream.concat(contents.all(Kind.NATIVE).stream(), contents.all(Kind.ASSET).stream())
                .forEach(item -> parts.add(new Part(container(item) + "/" + item.name(), item.jar())));
        return parts;
    }

    /** Windows keeps PostgreSQL's libraries beside its programs, and the modules in lib. */
    private static String container(Item item) {
        if (!item.path().startsWith("postgres/")) {
            return item.jar().getFileName().toString();
        }
        return item.path().matches("postgres/lib/(postgresql/.*|[^/]*\\.dll)") ? "postgres-module" : "postgres";
    }

    private String works(List<Part> parts, Set<Part> uncovered) throws IOException {
        Map<String, String> rows = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        for (Block work :
                Blocks.parse(Files.readString(kept.resolve("works.txt"))).values()) {
            Predicate<String> covers = work.patterns("covers");
            Set<String> links = new LinkedHashSet<>();
            for (Part part : parts) {
                if (covers.test(part.name()) && !work.words("texts").isEmpty()) {
                    uncovered.remove(part);
                    for (String text : work.words("texts")) {
                        links.add(text(text, part));
                    }
                }
            }
            if (!links.isEmpty()) {
                work.words("source").forEach(address -> links.add("[source code](" + address + ")"));
                rows.put(work.name(), row(work.name(), work.get("licence"), String.join(", ", links)));
            }
        }
        return String.join("", rows.values());
    }

    private String text(String name, Part part) throws IOException {
        Path jar = part.jar();
        boolean inJar = jar != null && name.contains("/");
        Path file = kept.resolve("texts").resolve(name);
        byte[] text = jar != null && inJar
                ? legalFiles(jar).getOrDefault(name, new byte[0])
                : Files.isRegularFile(file) ? Files.readAllBytes(file) : new byte[0];
        if (new String(text, UTF_8).isBlank()) {
            problems.add(part.name() + ", as " + name + " is missing or empty");
        }
        return link(jar != null && inJar ? stem(jar) : "", name, text);
    }

    private String jars(List<Path> jars, Set<Part> uncovered) throws IOException {
        StringBuilder rows = new StringBuilder();
        for (Path jar : jars) {
            List<String> links = new ArrayList<>();
            for (Map.Entry<String, byte[]> file : legalFiles(jar).entrySet()) {
                links.add(link(stem(jar), file.getKey(), file.getValue()));
                if (OWN.matcher(file.getKey()).matches()) {
                    uncovered.remove(new Part(jar.getFileName().toString(), jar));
                }
            }
            rows.append(row(
                    "`" + jar.getFileName() + "`",
                    links.isEmpty() ? "see above" : links.stream().distinct().collect(Collectors.joining(", "))));
        }
        return rows.toString();
    }

    private String runtime(Path legal) throws IOException {
        StringBuilder rows = new StringBuilder("\n## Works in the Java runtime\n\n| module | texts |\n| --- | --- |\n");
        // Every module repeats the runtime's own licence.
        Set<String> listed = new HashSet<>();
        for (Path module : Tools.list(legal, ".*\\..*")) {
            List<String> links = new ArrayList<>();
            for (Path file : Files.isDirectory(module) ? Tools.list(module, ".*") : List.<Path>of()) {
                links.add(link(JAVA, file.getFileName().toString(), Files.readAllBytes(file)));
            }
            links.removeIf(link -> !listed.add(link));
            if (!links.isEmpty()) {
                rows.append(row(module.getFileName().toString(), String.join(", ", links)));
            }
        }
        return rows.toString();
    }

    private static Map<String, byte[]> legalFiles(Path jar) throws IOException {
        Map<String, byte[]> files = new LinkedHashMap<>();
        try (ZipFile zip = new ZipFile(jar.toFile())) {
            for (ZipEntry entry : Collections.list(zip.entries())) {
                if (!entry.isDirectory()
                        && entry.getSize() > 0
                        && LEGAL.matcher(entry.getName()).matches()) {
                    try (InputStream in = zip.getInputStream(entry)) {
                        files.put(entry.getName(), in.readAllBytes());
                    }
                }
            }
        }
        return files;
    }

    /** Writes a text unless the same one has been written, and returns a link to it. */
    private String link(String owner, String path, byte[] text) throws IOException {
        String label = path.substring(path.lastIndexOf('/') + 1).replaceFirst("\\.(txt|md)$", "");
        String file = written.get(ByteBuffer.wrap(text));
        if (file == null) {
            String stem = ((owner.isEmpty() ? "" : owner + "-") + label).replaceAll("[^\\w.-]", "-");
            file = stem + ".txt";
            for (int i = 2; !names.add(file.toLowerCase(Locale.ROOT)); i++) {
                file = stem + "-" + i + ".txt";
            }
            Files.write(folder.resolve(file), text);
            written.put(ByteBuffer.wrap(text), file);
        }
        return "[" + label + "](" + file + ")";
    }

    private static String stem(Path jar) {
        return jar.getFileName().toString().replaceFirst("(-\\d.*)?\\.jar$", "");
    }

    private static String row(String... cells) {
        return "| " + String.join(" | ", cells) + " |\n";
    }
}
