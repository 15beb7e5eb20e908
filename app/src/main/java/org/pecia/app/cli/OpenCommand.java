package org.pecia.app.cli;

import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.pecia.app.Access;
import org.pecia.app.Desktop;
import org.pecia.editing.document.Library;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(name = "open", description = "Open the window.")
final class OpenCommand extends Subcommand {
    @Parameters(paramLabel = "DOC", arity = "0..1")
    @Nullable
    String document;

    @Override
    int run(Invocation call) {
        return open(call, document);
    }

    static int open(Invocation call, @Nullable String document) {
        Optional<String> missing = Desktop.start(call.environment());
        if (missing.isPresent()) {
            return call.fail(
                    ExitCode.BAD_INPUT, missing.get() + " The other commands need no window: see `pecia --help`.");
        }
        Access.Opened opened = call.access().openOrWorkOffline(call.lifetime());
        UUID first = document == null
                ? null
                : Library.find(
                                opened.offline().isEmpty()
                                        ? opened.workspace().store().documents()
                                        : opened.offline(),
                                document)
                        .id();
        Desktop.show(List.of(opened.workspace()), first, call.access().home(), call.lifetime());
        return ExitCode.DONE;
    }
}
