package org.pecia.app.cli;

import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.pecia.editing.PeciaException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "version", description = "Name a document's current revision. The name then works as a REV.")
final class VersionCommand extends Subcommand {
    @Parameters(index = "0", paramLabel = "DOC")
    String document = "";

    @Parameters(index = "1", paramLabel = "NAME", description = "Up to 100 characters, and not a number.")
    String name = "";

    @Option(names = "--at", paramLabel = "REV", description = "Name this revision instead.")
    @Nullable
    Rev at;

    @Option(names = "--remove", description = "Take the name away. The revision stays.")
    boolean remove;

    private record Result(String document, String name, long revision, boolean removed) {}

    @Override
    int run(Invocation call) {
        if (remove && at != null) {
            throw PeciaException.badInput("--at does not go with --remove.");
        }
        UUID id = call.document(document).id();
        if (remove) {
            long revision = new Rev(name).of(call, id);
            call.workspace().history().unname(id, name);
            return call.result(
                    new Result(document, name, revision, true),
                    "Revision " + revision + " is no longer called \"" + name + "\".");
        }
        long revision = call.workspace().history().name(id, name, at == null ? null : at.of(call, id));
        return call.result(
                new Result(document, name, revision, false), "Revision " + revision + " is called \"" + name + "\".");
    }
}
