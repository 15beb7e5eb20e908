package org.pecia.app.cli;

import java.util.List;
import java.util.UUID;
import org.pecia.editing.Progress;
import org.pecia.editing.document.DocumentInfo;
import org.pecia.editing.library.LinkCheck;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(name = "links", description = "List a document's internal links, footnotes and images that lead nowhere.")
final class LinksCommand extends Subcommand {
    @Parameters(paramLabel = "DOC")
    String name = "";

    private record Row(UUID section, String title, String problem, String snippet) {}

    @Override
    int run(Invocation call) {
        DocumentInfo document = call.document(name);
        List<Row> rows = new LinkCheck(call.workspace(), call.parser(), document)
                        .check(
                                call.store()
                                        .read(call.store()
                                                .outline(document.id())
                                                .ids())
                                        .sections(),
                                Progress.NONE)
                        .stream()
                        .map(hit -> new Row(hit.section(), hit.title(), hit.where(), hit.snippet()))
                        .toList();
        return call.result(
                rows,
                rows.stream()
                        .map(row -> Phrases.title(row.title()) + ": " + row.problem())
                        .toList());
    }
}
