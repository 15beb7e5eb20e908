package org.pecia.editing.spelling;

import static java.util.Objects.requireNonNullElse;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Finds Hunspell dictionaries. One is named by the path of its .dic file, and the bundled one by {@link #ENGLISH}. Blocks. */
public final class Dictionaries {
    public static final String ENGLISH = "en_US";

    private Dictionaries() {}

    /** The bundled one, and those in DICPATH and the system's usual folders. */
    public static List<String> installed() {
        String home = System.getProperty("user.home");
        Map<String, String> found = new TreeMap<>();
        Stream.concat(
                        Arrays.stream(
                                requireNonNullElse(System.getenv("DICPATH"), "").split(File.pathSeparator, -1)),
                        Stream.of(
                                home + "/.local/share/hunspell",
                                home + "/Library/Spelling",
                                "/usr/share/hunspell",
                                "/usr/local/share/hunspell",
                                "/usr/share/myspell",
                                "/Library/Spelling"))
                .filter(folder -> !folder.isEmpty())
                .flatMap(folder ->
                        Stream.ofNullable(new File(folder).listFiles()).flatMap(Arrays::stream))
                .filter(file -> file.getName().endsWith(".dic") && Files.exists(affixes(file.toString())))
                .forEach(file -> found.putIfAbsent(label(file.toString()), file.toString()));
        found.remove(label(ENGLISH));
        return Stream.concat(Stream.of(ENGLISH), found.values().stream()).toList();
    }

    /** Its language in words, if its name is a language's code. */
    public static String label(String dictionary) {
        String name = new File(dictionary).getName().replaceFirst("\\.dic$", "");
        return name.matches("[a-z]{2,3}([_-][A-Z]{2})?")
                ? Locale.forLanguageTag(name.replace('_', '-')).getDisplayName(Locale.ENGLISH)
                : name;
    }

    static Path affixes(String dictionary) {
        return Path.of(dictionary.replaceFirst("(?i)\\.dic$", "") + ".aff");
    }
}
