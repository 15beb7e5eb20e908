package org.pecia.app.cli;

import java.util.List;
import java.util.UUID;
import picocli.CommandLine.Command;

@Command(name = "list", description = "List the documents.")
final class ListCommand extends Subcommand {
    private record Row(UUID id, String name, long revision) {}

    @Override
    int run(Invocation call) {
        List<Row> rows = call.store().documents().stream()
                .map(document -> new Row(document.id(), document.name(), document.revision()))
                .toList();
        return call.result(rows, rows.stream().map(Row::name).toList());
    }
}
