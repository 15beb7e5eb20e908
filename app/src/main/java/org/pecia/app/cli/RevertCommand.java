package org.pecia.app.cli;

import org.pecia.editing.PeciaException;
import org.pecia.editing.save.Reviser;
import org.pecia.editing.store.LeaseSession;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(name = "revert", description = "Save a section's text of an earlier revision as a new one.")
final class RevertCommand extends Subcommand {
    @Mixin
    SectionArguments arguments = new SectionArguments();

    @Parameters(index = "2", paramLabel = "REV")
    Rev target = new Rev("");

    @Override
    int run(Invocation call) {
        SectionArguments.Found found = arguments.find(call);
        long revision = target.of(call, found.document());
        if (revision > found.outline().revision()) {
            throw PeciaException.badInput("There is no revision " + revision + ". The latest is "
                    + found.outline().revision() + ".");
        }
        Reviser reviser =
                new Reviser(call.store(), call.parser(), call.session(LeaseSession.Listener.NONE), found.document());
        return Phrases.changed(
                call,
                found.document(),
                reviser.revert(found.entry().id(), found.entry().section().revision(), revision),
                "Reverted");
    }
}
