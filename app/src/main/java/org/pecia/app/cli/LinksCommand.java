package org.pecia.app.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.pecia.editing.document.DocumentInfo;
import org.pecia.editing.folder.Folder;
import org.pecia.editing.library.LinkCheck;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(name = "links", description = "List the internal links, footnotes and images that lead nowhere.")
final class LinksCommand extends Subcommand {
    @Mixin
    DocumentOrFolder subject = new DocumentOrFolder();

    private record Row(String document, UUID section, String title, String problem, String snippet) {}

    @Override
    int run(Invocation call) {
        Optional<Folder> folder = subject.folder(call);
        List<DocumentInfo> documents = folder.map(Folder::documents).orElseGet(() -> List.of(subject.document(call)));
        List<Row> rows = new ArrayList<>();
        new LinkCheck(call.workspace(), call.parser())
                .check(documents, call.progress("Checking"))
                .forEach((document, hits) -> hits.forEach(hit ->
                        rows.add(new Row(document.name(), hit.section(), hit.title(), hit.where(), hit.snippet()))));
        return call.result(
                rows,
                rows.stream()
                        .map(row -> (folder.isPresent() ? row.document() + ": " : "") + Phrases.title(row.title())
                                + ": " + row.problem())
                        .toList());
    }
}
