package org.pecia.app.cli;

import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.pecia.editing.lease.Acquisition;
import org.pecia.editing.lease.Holder;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "release", description = "End your reservation of a section.")
final class ReleaseCommand extends Subcommand {
    @Mixin
    SectionArguments arguments = new SectionArguments();

    @Option(names = "--force", description = "End any lease or reservation that you could take over.")
    boolean force;

    private record Result(UUID id, @Nullable String holder) {}

    @Override
    int run(Invocation call) {
        SectionArguments.Found found = arguments.find(call);
        UUID section = found.entry().id();
        Optional<Acquisition.Refused> refusal = call.workspace().leases().release(section, force);
        if (refusal.isPresent()) {
            return call.fail(
                    ExitCode.HELD,
                    "You have not reserved " + Phrases.section(found.entry()) + ". It is held by "
                            + Phrases.holder(refusal.get().holder()) + "; --force ends that.");
        }
        String next = call.store()
                .presence(found.document())
                .holder(section)
                .map(Holder::login)
                .orElse(null);
        return call.result(
                new Result(section, next),
                Phrases.section(found.entry()) + (next == null ? " is free." : " is now held by " + next + "."));
    }
}
