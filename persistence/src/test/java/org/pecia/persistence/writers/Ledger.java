package org.pecia.persistence.writers;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Collectors;

/** Every letter in the run is different, so each can be followed from its key to the database. */
final class Ledger {
    record Letter(String writer, UUID document) {}

    final Map<Character, Letter> letters = new LinkedHashMap<>();

    /** What somebody took off their own screen on purpose, and who. */
    final Map<Character, Set<String>> deleted = new HashMap<>();

    private char next = '一';

    static Set<Character> lettersOf(String text) {
        return text.chars().filter(c -> c >= '一').mapToObj(c -> (char) c).collect(Collectors.toSet());
    }

    private static long count(String text, char letter) {
        return text.chars().filter(c -> c == letter).count();
    }

    char fresh() {
        return next++;
    }

    void deleted(String writer, String before, String after) {
        // A letter can stand twice, in a draft and in what a colleague has made of its section.
        lettersOf(before).stream()
                .filter(letter -> count(after, letter) < count(before, letter))
                .forEach(letter -> deleted.computeIfAbsent(letter, first -> new HashSet<>())
                        .add(writer));
    }
}
