package org.pecia.app.cli;

import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.pecia.editing.document.Outline;
import org.pecia.editing.lease.Holder;
import org.pecia.editing.lease.Presence;
import org.pecia.editing.store.DocumentStore;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(name = "outline", description = "List a document's sections, with their revisions and holders.")
final class OutlineCommand extends Subcommand {
    @Parameters(paramLabel = "DOC")
    String name = "";

    private record Row(
            UUID id,
            String number,
            int level,
            String title,
            int line,
            long revision,
            @Nullable String holder) {
        String format() {
            return "  ".repeat(number.split("\\.", -1).length - 1) + number + " " + Phrases.title(title) + "  (line "
                    + line + ", revision " + revision + (holder == null ? "" : ", held by " + holder) + ")";
        }
    }

    @Override
    int run(Invocation call) {
        DocumentStore.Look look = call.store().look(call.document(name).id(), 0, null);
        Presence presence = look.presence();
        List<Row> rows = Outline.EMPTY.with(look.changes()).entries().stream()
                .map(entry -> new Row(
                        entry.id(),
                        entry.number(),
                        entry.section().level(),
                        entry.title(),
                        entry.line(),
                        entry.section().revision(),
                        presence.holder(entry.id()).map(Holder::login).orElse(null)))
                .toList();
        return call.result(rows, rows.stream().map(Row::format).toList());
    }
}
