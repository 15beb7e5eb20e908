package org.pecia.editing.history;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.pecia.editing.document.SectionText;
import org.pecia.editing.merge.Diff;

/** Lines in a row that one revision wrote. */
public record Blame(long revision, String author, String text) {
    private record Line(String text, long revision, String author) {}

    /**
     * Replays a document's history, and says who wrote the lines of some sections. A line that leaves one section and
     * enters another in the same revision, as in a split or a join, keeps its author.
     *
     * @param versions every text of every section, the earliest first
     * @param removed the sections that each revision removed
     */
    public static List<Blame> of(List<SectionText> versions, Map<Long, List<UUID>> removed, List<UUID> sections) {
        Map<UUID, List<Line>> state = new HashMap<>();
        versions.stream()
                .collect(Collectors.groupingBy(SectionText::revision, TreeMap::new, Collectors.toList()))
                .forEach((revision, written) -> {
                    Map<String, Line> moved = new HashMap<>();
                    Stream.concat(
                                    written.stream().map(SectionText::id),
                                    removed.getOrDefault(revision, List.of()).stream())
                            .flatMap(id -> state.getOrDefault(id, List.of()).stream())
                            .filter(line -> !line.text().isBlank())
                            .forEach(line -> moved.put(line.text(), line));
                    written.forEach(version ->
                            state.put(version.id(), next(state.getOrDefault(version.id(), List.of()), version, moved)));
                });
        return runs(sections.stream()
                .flatMap(id -> state.getOrDefault(id, List.of()).stream())
                .toList());
    }

    private static List<Line> next(List<Line> before, SectionText version, Map<String, Line> moved) {
        List<String> texts = version.text().lines().toList();
        List<Line> after = texts.stream()
                .map(text -> moved.getOrDefault(text, new Line(text, version.revision(), version.author())))
                .collect(Collectors.toCollection(ArrayList::new));
        Diff.forEachCommon(
                before.stream().map(Line::text).toList(), texts, (old, now) -> after.set(now, before.get(old)));
        return after;
    }

    /** Blank lines are nobody's, and go with the lines above them. */
    private static List<Blame> runs(List<Line> lines) {
        List<Blame> runs = new ArrayList<>();
        int start = 0;
        for (int i = 1; i <= lines.size(); i++) {
            Line first = lines.get(start);
            if (i == lines.size()
                    || (lines.get(i).revision() != first.revision()
                            && !lines.get(i).text().isBlank())) {
                runs.add(new Blame(
                        first.revision(),
                        first.author(),
                        lines.subList(start, i).stream().map(Line::text).collect(Collectors.joining("\n"))));
                start = i;
            }
        }
        return runs;
    }
}
