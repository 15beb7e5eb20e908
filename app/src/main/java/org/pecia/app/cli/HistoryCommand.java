package org.pecia.app.cli;

import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.pecia.editing.history.HistoryStore;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(name = "history", description = "List the revisions of a document or a section, the latest first.")
final class HistoryCommand extends Subcommand {
    @Parameters(index = "0", paramLabel = "DOC")
    String name = "";

    @Parameters(index = "1", arity = "0..1", paramLabel = "SECTION")
    @Nullable
    String section;

    private record Row(
            long revision,
            String author,
            String time,
            @Nullable String summary,
            @Nullable String suggestedBy,
            @Nullable String title,
            List<String> names) {}

    @Override
    int run(Invocation call) {
        UUID document = call.document(name).id();
        List<HistoryStore.Revision> revisions = call.workspace()
                .history()
                .revisions(
                        document,
                        section == null
                                ? null
                                : call.store().outline(document).find(section).id());
        Map<Long, List<String>> names =
                HistoryStore.Version.byRevision(call.workspace().history().named(document), revisions);
        return call.result(
                revisions.stream()
                        .map(r -> new Row(
                                r.number(),
                                r.author(),
                                r.saved().toString(),
                                r.summary(),
                                r.suggestedBy(),
                                r.title(),
                                names.getOrDefault(r.number(), List.of())))
                        .toList(),
                revisions.stream()
                        .map(r -> line(r, names.getOrDefault(r.number(), List.of())))
                        .toList());
    }

    private static String line(HistoryStore.Revision revision, List<String> names) {
        return revision.number() + "  " + Phrases.time(revision.saved()) + "  " + revision.author()
                + (revision.suggestedBy() == null ? "" : ", suggested by " + revision.suggestedBy())
                + "  " + (revision.title() == null ? "(new document)" : Phrases.title(revision.title()))
                + (revision.summary() == null ? "" : ": " + revision.summary())
                + names.stream().map(name -> "  [" + name + "]").collect(Collectors.joining());
    }
}
