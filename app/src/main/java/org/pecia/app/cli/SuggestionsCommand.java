package org.pecia.app.cli;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.UUID;
import org.pecia.editing.document.Outline;
import org.pecia.editing.document.SectionText;
import org.pecia.editing.follow.ChangeFinder;
import org.pecia.editing.merge.Rephrasing;
import org.pecia.editing.review.Suggestion;
import org.pecia.editing.text.Splice;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(name = "suggestions", description = "List the open suggestions of a document, in the order of the text.")
final class SuggestionsCommand extends Subcommand {
    @Parameters(index = "0", paramLabel = "DOC")
    String document = "";

    /** A whole copy has a row for each of its changes, all with its id. */
    private record Row(
            UUID id,
            UUID section,
            String title,
            String author,
            String removed,
            String inserted,
            String message,
            String time,
            boolean gone) {}

    @Override
    int run(Invocation call) {
        UUID id = call.document(document).id();
        List<Suggestion> suggestions = call.workspace().reviews().review(id).suggestions();
        Outline outline = call.store().outline(id);
        List<Outline.Entry> entries = outline.entries();
        ChangeFinder finder = new ChangeFinder(outline, call.store().readDocument(id, outline.revision()));
        List<ChangeFinder.Found> changes = suggestions.stream()
                .filter(suggestion -> suggestion.state() == Suggestion.State.OPEN)
                .flatMap(suggestion -> finder.find(suggestion).stream())
                .sorted(Comparator.comparingInt(ChangeFinder.Found::section)
                        .thenComparingInt(
                                found -> found.now() == null ? -1 : found.now().start()))
                .toList();
        List<Row> rows = new ArrayList<>();
        List<String> lines = new ArrayList<>();
        for (ChangeFinder.Found found : changes) {
            Suggestion suggestion = found.suggestion();
            SectionText then = suggestion.base().first();
            Outline.Entry entry = found.section() < 0 ? null : entries.get(found.section());
            Splice change = Rephrasing.inWholeWords(suggestion.base().text(), found.made());
            Row row = new Row(
                    suggestion.id(),
                    entry == null ? then.id() : entry.id(),
                    entry == null ? then.title() : entry.title(),
                    suggestion.author(),
                    suggestion.base().text().substring(change.start(), change.end()),
                    change.inserted(),
                    suggestion.message(),
                    suggestion.written().toString(),
                    found.now() == null);
            rows.add(row);
            lines.add((entry == null ? "A deleted section" : Phrases.section(entry)) + "  " + row.author() + "  "
                    + Phrases.change(row.removed(), row.inserted())
                    + (row.gone() ? "  (its words are gone)" : "")
                    + (row.message().isEmpty() ? "" : ": " + row.message()));
        }
        return call.result(rows, lines);
    }
}
