package org.pecia.app.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.pecia.editing.PeciaException;
import org.pecia.editing.document.Outline;
import org.pecia.editing.document.SectionText;
import org.pecia.editing.merge.Rephrasing;
import org.pecia.editing.review.ReviewStore;
import org.pecia.editing.review.Suggestion;
import org.pecia.editing.text.Splice;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "suggest",
        description = "Make a suggestion of each phrase that a file changes in a section. It takes no lease.")
final class SuggestCommand extends Subcommand {
    @Mixin
    SectionArguments arguments = new SectionArguments();

    @Parameters(
            index = "2",
            paramLabel = "FILE",
            description = "The suggested text, heading included, or - for the standard input.")
    Path file = Path.of("-");

    @Option(
            names = "--base",
            required = true,
            paramLabel = "REV",
            description = "The revision that the text started from, or a version's name.")
    Rev started = new Rev("");

    @Mixin
    InputFiles input = new InputFiles();

    private record Row(UUID id, String removed, String inserted) {}

    private record Result(UUID section, long base, List<Row> suggestions) {}

    @Override
    int run(Invocation call) {
        String text = input.read(call, file).text();
        SectionArguments.Found found = arguments.findAsRead(call, started, text);
        Outline.Entry entry = found.entry();
        long revision = started.of(call, found.document());
        SectionText base = call.store()
                .read(entry.id(), revision)
                .filter(any -> revision <= found.outline().revision())
                .orElseThrow(() -> PeciaException.badInput(Phrases.section(entry) + " is at revision "
                        + entry.section().revision() + " and never was at " + revision
                        + ". Nothing was suggested. Give --base the revision that `pecia outline` showed for it."));
        ReviewStore reviews = call.workspace().reviews();
        Map<Splice, UUID> earlier = new HashMap<>();
        for (Suggestion open : reviews.review(found.document()).suggestions()) {
            if (open.change() != null
                    && open.author().equals(call.workspace().login())
                    && open.base().revisions().equals(Map.of(base.id(), base.revision()))) {
                earlier.put(open.change(), open.id());
            }
        }
        List<Row> rows = new ArrayList<>();
        for (Splice change : Rephrasing.between(base.text(), endedLike(base.text(), text))) {
            UUID id = earlier.get(change);
            if (id == null) {
                id = UUID.randomUUID();
                reviews.suggest(id, base, change, List.of());
            }
            rows.add(new Row(id, base.text().substring(change.start(), change.end()), change.inserted()));
        }
        List<String> lines = new ArrayList<>(List.of(
                rows.isEmpty()
                        ? "The text is the same as the section's. Nothing was suggested."
                        : "Suggested " + Phrases.count(rows.size(), "change") + " in " + Phrases.section(entry) + "."));
        rows.forEach(row -> lines.add("  " + Phrases.change(row.removed(), row.inserted())));
        return call.result(new Result(base.id(), base.revision(), rows), lines);
    }

    /** Editors and shells drop a file's last line ends, which nobody means as a suggestion. */
    private static String endedLike(String base, String text) {
        return text.isBlank()
                ? ""
                : text.stripTrailing() + base.substring(base.stripTrailing().length());
    }
}
