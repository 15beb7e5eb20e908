package org.pecia.app.cli;

import java.util.List;
import org.pecia.editing.library.Library;
import org.pecia.editing.library.LinkIndex;
import org.pecia.editing.library.Renaming;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "rename", description = "Rename or move a document, and rewrite the links to and from it.")
final class RenameCommand extends Subcommand {
    @Parameters(index = "0", paramLabel = "DOC")
    String from = "";

    @Parameters(index = "1", paramLabel = "NAME", description = "The whole new name, with its folders.")
    String to = "";

    @Option(names = "--folder", description = "DOC is a folder.")
    boolean folder;

    private record Result(String name, int links, List<String> changed) {}

    @Override
    int run(Invocation call) {
        Renaming renaming =
                new Renaming(call.workspace(), call.parser(), new LinkIndex(call.workspace(), call.parser()));
        Renaming.Outcome outcome = folder
                ? renaming.folder(call.folder(from).path(), to, call.progress("Renaming"))
                : renaming.document(call.document(from), to, call.progress("Renaming"));
        if (outcome instanceof Renaming.Held held) {
            return call.fail(
                    ExitCode.HELD,
                    "Nothing was renamed, as a link in \"" + held.document() + "\" must change. "
                            + Phrases.held(held.refusal()));
        }
        Renaming.Renamed done = (Renaming.Renamed) outcome;
        call.result(
                new Result(Library.canonical(to), done.links(), done.changed()),
                "Renamed."
                        + (done.links() == 0
                                ? ""
                                : " Rewrote " + Phrases.count(done.links(), "link") + " in "
                                        + Phrases.count(done.changed().size(), "document") + "."));
        return done.missed().isEmpty()
                ? ExitCode.DONE
                : call.fail(
                        ExitCode.LEASE_LOST,
                        "Some links were not rewritten, as their sections were taken over, in: "
                                + String.join(", ", done.missed()));
    }
}
