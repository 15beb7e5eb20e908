package org.pecia.app.cli;

import org.jspecify.annotations.Nullable;
import org.pecia.editing.PeciaException;
import org.pecia.editing.store.ChangeOutcome;
import org.pecia.editing.structure.Arranger;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "move",
        description = "Move a section with its subsections, held or not. Heading levels stay as they are.")
final class MoveCommand extends Subcommand {
    @Mixin
    SectionArguments arguments = new SectionArguments();

    @Option(names = "--before", paramLabel = "SECTION")
    @Nullable
    String before;

    @Option(names = "--after", paramLabel = "SECTION", description = "After that section's subsections.")
    @Nullable
    String after;

    @Override
    int run(Invocation call) {
        String name = before != null ? before : after;
        if (name == null || (before != null && after != null)) {
            throw PeciaException.badInput("Say where to with either --before SECTION or --after SECTION.");
        }
        SectionArguments.Found found = arguments.find(call);
        ChangeOutcome outcome = new Arranger(call.workspace(), call.parser())
                .move(
                        found.document(),
                        found.entry().id(),
                        found.outline().find(name).id(),
                        after != null);
        return Phrases.changed(call, found.document(), outcome, "Moved");
    }
}
