package org.pecia.editing.sync;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.pecia.editing.folder.TreePath;

/** Tells which file that has gone is which new one. */
final class Renames {
    private static final double ALIKE = 0.5;

    private record Match(String from, String to, double likeness) {}

    private Renames() {}

    /** Both are texts by their paths. Answers with the new path of each old one that has one. */
    static Map<String, String> find(Map<String, String> gone, Map<String, String> fresh) {
        Map<String, Set<String>> words = new HashMap<>();
        fresh.forEach((path, text) -> words.put(path, tokens(text)));
        Set<String> texts = new HashSet<>(fresh.values());
        List<Match> matches = new ArrayList<>();
        gone.forEach((from, text) -> {
            Set<String> own = texts.contains(text) ? Set.of() : tokens(text);
            fresh.forEach((to, other) -> {
                double likeness = from.equalsIgnoreCase(to)
                        ? 3
                        : text.equals(other) && !text.isBlank() ? 2 : likeness(own, requireNonNull(words.get(to)));
                if (likeness > ALIKE) {
                    matches.add(
                            new Match(from, to, likeness + (TreePath.last(from).equals(TreePath.last(to)) ? 0.1 : 0)));
                }
            });
        });
        matches.sort(Comparator.comparingDouble(Match::likeness)
                .reversed()
                .thenComparing(Match::from)
                .thenComparing(Match::to));
        Map<String, String> moved = new HashMap<>();
        Set<String> taken = new HashSet<>();
        for (Match match : matches) {
            if (!moved.containsKey(match.from()) && taken.add(match.to())) {
                moved.put(match.from(), match.to());
            }
        }
        return moved;
    }

    /** Each pair of neighbouring words, so that two texts on one subject are not taken for one. */
    private static Set<String> tokens(String text) {
        String[] words = text.strip().split("\\s+", -1);
        return IntStream.range(1, words.length)
                .mapToObj(i -> words[i - 1] + " " + words[i])
                .collect(Collectors.toSet());
    }

    private static double likeness(Set<String> one, Set<String> other) {
        int most = Math.max(one.size(), other.size());
        return Math.min(one.size(), other.size()) <= ALIKE * most
                ? 0
                : (double) one.stream().filter(other::contains).count() / most;
    }
}
