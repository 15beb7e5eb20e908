package org.pecia.app.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.pecia.editing.document.DocumentInfo;
import org.pecia.editing.document.Outline;
import org.pecia.editing.lease.Holder;
import org.pecia.editing.lease.Presence;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(name = "locks", description = "List who holds which section, since when, and who waits.")
final class LocksCommand extends Subcommand {
    @Parameters(paramLabel = "DOC", arity = "0..1", description = "Default: every document.")
    @Nullable
    String name;

    private record Row(
            String document,
            UUID section,
            String number,
            String title,
            String holder,
            String host,
            String since,
            boolean reserved,
            @Nullable String until,
            List<String> waiting) {}

    @Override
    int run(Invocation call) {
        List<Row> rows = new ArrayList<>();
        List<String> lines = new ArrayList<>();
        for (DocumentInfo document : name == null ? call.store().documents() : List.of(call.document(name))) {
            Presence presence = call.store().presence(document.id());
            if (presence.holds().isEmpty()) {
                continue;
            }
            for (Outline.Entry entry : call.store().outline(document.id()).entries()) {
                List<String> waiting = presence.waitersFor(List.of(entry.id())).stream()
                        .map(waiter -> waiter.who().login())
                        .toList();
                for (Presence.Hold hold : presence.holdsOn(entry.id())) {
                    Holder holder = hold.holder();
                    rows.add(new Row(
                            document.name(),
                            entry.id(),
                            entry.number(),
                            entry.title(),
                            holder.login(),
                            holder.host(),
                            holder.since().toString(),
                            holder.isReservation(),
                            holder.until() == null ? null : holder.until().toString(),
                            waiting));
                    lines.add(document.name() + "  " + Phrases.section(entry) + "  " + Phrases.holder(holder)
                            + (waiting.isEmpty() ? "" : "; waiting: " + String.join(", ", waiting)));
                }
            }
        }
        return call.result(rows, lines);
    }
}
