package org.pecia.app.cli;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.pecia.app.Access;
import org.pecia.app.Desktop;
import org.pecia.editing.PeciaException;
import org.pecia.editing.document.DocumentText;
import org.pecia.editing.document.Outline;
import org.pecia.editing.library.Library;
import org.pecia.editing.open.Place;
import org.pecia.editing.store.Connector;
import org.pecia.editing.store.Workspace;
import org.pecia.persistence.SqlErrors;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "open", description = "Open the window.")
final class OpenCommand extends Subcommand {
    @Parameters(paramLabel = "DOC", arity = "0..1")
    @Nullable
    String document;

    @Option(
            names = "--section",
            paramLabel = "SECTION",
            description = "Start typing at the end of this section: an id, an outline number or a unique title.")
    @Nullable
    String section;

    @Override
    int run(Invocation call) {
        return open(call, document, section);
    }

    static int open(Invocation call, @Nullable String document, @Nullable String section) {
        if (section != null && document == null) {
            throw PeciaException.badInput("--section needs a document: pecia open DOC --section SECTION.");
        }
        Desktop desktop = Desktop.starting(call.access().home(), call.lifetime(), call.environment());
        if (document == null && call.access().url() == null && call.access().user() == null) {
            return openLast(call, desktop);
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
        desktop.show(
                List.of(opened.workspace()),
                first,
                first == null || section == null
                        ? Place.START
                        : Place.end(outline(call, opened, first).find(section).id()));
        return ExitCode.DONE;
    }

    private static Outline outline(Invocation call, Access.Opened opened, UUID document) {
        return opened.offline().isEmpty()
                ? opened.workspace().store().outline(document)
                : call.access()
                        .home()
                        .copies(opened.workspace())
                        .read(document)
                        .orElse(DocumentText.EMPTY)
                        .outline();
    }

    /** This is how the desktop starts Pecia, with no terminal to read. So a failure is shown in a window too. */
    private static int openLast(Invocation call, Desktop desktop) {
        Connector.Target last = desktop.workspaces().last();
        Workspace workspace;
        try {
            workspace = desktop.workspaces()
                    .open(last, requireNonNullElse(call.access().password(), ""), false, warning -> {});
        } catch (PeciaException e) {
            if (!SqlErrors.lacksPassword(e)) {
                call.console().tell(e.getMessage());
            }
            return desktop.ask(last, e) ? ExitCode.DONE : ExitCode.of(e.kind());
        }
        desktop.show(List.of(workspace), null, Place.START);
        return ExitCode.DONE;
    }
}
