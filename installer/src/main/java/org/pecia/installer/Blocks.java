package org.pecia.installer;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Reads lists that people keep: a [name], and under it lines of key = value. A key that is repeated goes on. */
final class Blocks {
    private Blocks() {}

    record Block(String name, Map<String, String> values) {
        String get(String key) {
            return values.getOrDefault(key, "");
        }

        List<String> words(String key) {
            return Pattern.compile("\\s+")
                    .splitAsStream(get(key))
                    .filter(word -> !word.isEmpty())
                    .toList();
        }

        /** Whether a name fits one of a key's words, in which * stands for anything but a slash. Case is ignored. */
        Predicate<String> patterns(String key) {
            return Pattern.compile(
                            words(key).stream()
                                    .map(word -> Stream.of(word.split("\\*", -1))
                                            .map(Pattern::quote)
                                            .collect(Collectors.joining("[^/]*")))
                                    .collect(Collectors.joining("|")),
                            Pattern.CASE_INSENSITIVE)
                    .asMatchPredicate();
        }
    }

    static Map<String, Block> parse(String text) {
        Map<String, Block> blocks = new LinkedHashMap<>();
        Block block = null;
        for (String line : text.lines().map(String::strip).toList()) {
            int equals = line.indexOf('=');
            if (line.isEmpty() || line.startsWith("#")) {
                continue;
            }
            if (line.matches("\\[.+]")) {
                block = new Block(line.substring(1, line.length() - 1), new LinkedHashMap<>());
                if (blocks.put(block.name(), block) != null) {
                    throw new Unfit(line + " stands twice.");
                }
            } else if (block != null && equals > 0) {
                block.values()
                        .merge(
                                line.substring(0, equals).strip(),
                                line.substring(equals + 1).strip(),
                                (first, more) -> first + " " + more);
            } else {
                throw new Unfit("Neither [name] nor key = value: " + line);
            }
        }
        return blocks;
    }
}
