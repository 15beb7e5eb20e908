package org.pecia.app.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.stream.Stream;
import org.pecia.editing.PeciaException;
import org.pecia.editing.Progress;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "search", description = "Find the sections that hold all these words or \"phrases\", the best first.")
final class SearchCommand extends Subcommand {
    @Parameters(paramLabel = "WORDS", arity = "1..*")
    List<String> words = new ArrayList<>();

    @Option(names = "--limit", paramLabel = "N", description = "Default: 50.")
    int limit = 50;

    private record Row(String document, UUID section, String title, String snippet) {}

    @Override
    int run(Invocation call) {
        if (limit < 1) {
            throw PeciaException.badInput("--limit must be 1 or more.");
        }
        Progress line = call.progress("Indexing");
        call.workspace().search().updateIndex(fraction -> {
            if (fraction == 0) {
                call.console().tell("There is much new text to index first. Later searches are quick.");
            }
            line.report(fraction);
        });
        List<Row> rows = call.workspace().search().hits(String.join(" ", words), limit).stream()
                .map(hit -> new Row(hit.where(), hit.section(), hit.title(), hit.snippet()))
                .toList();
        if (rows.isEmpty() && !call.wantsJson()) {
            call.console().tell("Nothing was found.");
        }
        return call.result(
                rows,
                rows.stream()
                        .flatMap(row ->
                                Stream.of(row.document() + " › " + Phrases.title(row.title()), "    " + row.snippet()))
                        .toList());
    }
}
