package org.pecia.editing.sync;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.pecia.editing.document.DocumentInfo;
import org.pecia.editing.document.Passage;
import org.pecia.editing.document.SectionText;
import org.pecia.editing.markdown.Piece;
import org.pecia.editing.merge.Diff;
import org.pecia.editing.store.ChangeOutcome;

/** Gives sections a new text in as many ordinary saves as it can, so that a held one delays only itself. Blocks. */
record SectionWriter(Round round, DocumentInfo document, String file, String summary) {
    /** The sections {@code from} until {@code to} become the pieces {@code start} until {@code end}. */
    private record Run(int from, int to, int start, int end) {
        Run through(Run last) {
            return new Run(from, last.to, start, last.end);
        }
    }

    /** Answers with the text that the sections have afterwards. */
    String write(List<SectionText> sections, String text, boolean atStart) {
        List<Piece> pieces = Piece.cut(text, round.parser.headings(text, atStart));
        StringBuilder result = new StringBuilder();

        for (Run run : withMovesWhole(runs(sections, pieces), sections, pieces)) {
            Passage base = new Passage(sections.subList(run.from(), run.to()));
            String wanted = pieces.subList(run.start(), run.end()).stream()
                    .map(Piece::text)
                    .collect(Collectors.joining());
            if (base.hasText(wanted) || round.dry) {
                result.append(wanted);
            } else {

                result.append(save(base, wanted) ? wanted : base.text());
            }
        }
        return result.toString();
    }

    private boolean save(Passage base, String text) {
        ChangeOutcome outcome = round.reviser(document.id()).replace(base, text, summary);
        if (outcome instanceof ChangeOutcome.Held held) {
            round.waitFor(document.name(), file, held.refusal());
        } else if (outcome instanceof ChangeOutcome.Stale) {
            round.report.waiting().add(new SyncReport.Item(document.name(), file, "Somebody has just saved in it."));
        }
        return outcome instanceof ChangeOutcome.Done;
    }

    /** A run for each section that keeps its heading, and for what stands between two such. A save needs a section and some text. */
    private static List<Run> runs(List<SectionText> sections, List<Piece> pieces) {
        List<Run> kept = new ArrayList<>();
        Diff.forEachCommon(
                keys(sections.stream().map(SectionText::piece).toList()),
                keys(pieces),
                (from, start) -> kept.add(new Run(from, from + 1, start, start + 1)));
        kept.add(new Run(sections.size(), sections.size(), pieces.size(), pieces.size()));
        List<Run> runs = new ArrayList<>();
        Run last = new Run(0, 0, 0, 0);
        for (Run next : kept) {
            add(runs, new Run(last.to(), next.from(), last.end(), next.start()));
            add(runs, next);
            last = next;
        }
        return runs;
    }

    private static void add(List<Run> runs, Run run) {
        int last = runs.size() - 1;
        if (last >= 0 && (isOneSided(run) || isOneSided(runs.get(last)))) {
            runs.set(last, runs.get(last).through(run));
        } else if (run.from() < run.to() || run.start() < run.end()) {
            runs.add(run);
        }
    }

    private static boolean isOneSided(Run run) {
        return run.from() == run.to() || run.start() == run.end();
    }

    /** A section that moves keeps its id only if one save has both of its places. */
    private static List<Run> withMovesWhole(List<Run> runs, List<SectionText> sections, List<Piece> pieces) {
        List<String> before = keys(sections.stream().map(SectionText::piece).toList());
        List<String> after = keys(pieces);
        Map<String, Integer> balance = new HashMap<>();
        Map<String, Integer> growth = new HashMap<>();
        before.forEach(key -> growth.merge(key, -1, Integer::sum));
        after.forEach(key -> growth.merge(key, 1, Integer::sum));
        Set<String> moved =
                before.stream().filter(key -> growth.getOrDefault(key, 0) == 0).collect(Collectors.toSet());
        List<Run> whole = new ArrayList<>();
        for (Run run : runs) {
            whole.add(balance.isEmpty() ? run : whole.remove(whole.size() - 1).through(run));
            before.subList(run.from(), run.to()).stream()
                    .filter(moved::contains)
                    .forEach(key -> balance.merge(key, -1, Integer::sum));
            after.subList(run.start(), run.end()).stream()
                    .filter(moved::contains)
                    .forEach(key -> balance.merge(key, 1, Integer::sum));
            balance.values().removeIf(count -> count == 0);
        }
        return whole;
    }

    private static List<String> keys(List<Piece> pieces) {
        return pieces.stream().map(piece -> piece.level() + piece.title()).toList();
    }
}
