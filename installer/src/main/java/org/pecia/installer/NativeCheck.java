package org.pecia.installer;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.pecia.editing.system.OperatingSystem;
import org.pecia.installer.Blocks.Block;
import org.pecia.installer.Contents.Item;
import org.pecia.installer.Contents.Kind;

/** Finds what would keep a Windows or macOS payload's native files from loading. The rules are in natives.txt. */
final class NativeCheck {
    private final Target target;
    private final Contents contents;
    private final Block rules;
    private final Set<String> lowerCasePaths;

    NativeCheck(Target target, Contents contents, Block rules) {
        this.target = target;
        this.contents = contents;
        this.rules = rules;
        this.lowerCasePaths = contents.all(Kind.NATIVE).stream()
                .map(item -> item.path().toLowerCase(Locale.ROOT))
                .collect(Collectors.toSet());
    }

    static Block rules(Target target) throws IOException {
        return requireNonNull(Blocks.parse(Tools.text("natives.txt")).get(target.system.name()));
    }

    List<String> problems() throws IOException, InterruptedException {
        List<String> problems = new ArrayList<>();
        List<String> archives =
                contents.all(Kind.ARCHIVE).stream().map(Item::name).toList();
        String archive = target.system.postgresArchive(target.processor);
        if (!archives.equals(List.of(archive))) {
            problems.add("PostgreSQL's archive should be " + archive + " alone, but there is " + archives);
        }
        for (String required : rules.words("required")) {
            String path = required.replace("JNA", target.jnaFolder);
            if (!Files.exists(contents.unpacked().resolve(path))) {
                problems.add(path + " is missing");
            }
        }
        List<Item> natives = contents.all(Kind.NATIVE);
        Map<String, NativeFile> files = NativeFile.read(
                contents.unpacked(), natives.stream().map(Item::path).toList(), target);
        Predicate<String> unused = rules.patterns("unused");
        Predicate<String> provided = rules.patterns("system").or(rules.patterns("java"));
        for (Item item : natives) {
            NativeFile file = requireNonNull(files.get(item.path()));
            if (!file.formats().contains(target.format)) {
                problems.add(item + " should be " + target.format + ", but is "
                        + (file.formats().isEmpty() ? "no program" : String.join(" and ", file.formats())));
            } else if (!unused.test(item.path())) {
                file.imports().stream()
                        .filter(library -> !provided.test(library) && !isBundled(library, item, file))
                        .forEach(library -> problems.add(item + " imports " + library + ", which is missing"));
            }
        }
        return problems;
    }

    /** Looks where the system's loader would. */
    private boolean isBundled(String library, Item importer, NativeFile file) {
        String folder = importer.path().substring(0, importer.path().lastIndexOf('/'));
        if (target.system == OperatingSystem.WINDOWS) {
            String searched = folder.startsWith("postgres/") ? "postgres/bin" : folder;
            return lowerCasePaths.contains((searched + "/" + library).toLowerCase(Locale.ROOT));
        }
        if (folder.equals("jars") && library.startsWith("@rpath/")) {
            // JavaFX loads a library's neighbours first, and the loader then knows them by their names.
            return Files.exists(contents.unpacked().resolve(library.replace("@rpath", folder)));
        }
        List<String> places = library.startsWith("@rpath/")
                ? file.searchPath().stream()
                        .map(path -> library.replace("@rpath", path))
                        .toList()
                : List.of(library);
        Path loader = contents.unpacked().resolve(folder);
        return places.stream()
                .filter(place -> place.startsWith("@loader_path/"))
                .anyMatch(place -> Files.exists(Path.of(place.replace("@loader_path", loader.toString()))));
    }
}
