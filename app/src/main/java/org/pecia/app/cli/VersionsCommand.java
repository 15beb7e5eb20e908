package org.pecia.app.cli;

import java.util.List;
import org.pecia.editing.history.HistoryStore;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(name = "versions", description = "List a document's named versions, the latest first.")
final class VersionsCommand extends Subcommand {
    @Parameters(index = "0", paramLabel = "DOC")
    String document = "";

    /** The author and the time are those of the naming. */
    private record Row(String name, long revision, String author, String time) {}

    @Override
    int run(Invocation call) {
        List<HistoryStore.Version> versions =
                call.workspace().history().named(call.document(document).id());
        if (versions.isEmpty() && !call.wantsJson()) {
            call.console().tell("No revision has a name. `pecia version DOC NAME` names the current one.");
        }
        return call.result(
                versions.stream()
                        .map(v -> new Row(
                                v.name(), v.revision(), v.author(), v.named().toString()))
                        .toList(),
                versions.stream()
                        .map(v -> v.revision() + "  " + Phrases.time(v.named()) + "  " + v.author() + "  " + v.name())
                        .toList());
    }
}
