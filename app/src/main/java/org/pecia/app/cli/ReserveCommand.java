package org.pecia.app.cli;

import java.time.Duration;
import java.util.UUID;
import org.pecia.editing.document.Outline;
import org.pecia.editing.lease.Acquisition;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "reserve",
        description = "Keep a section for your login without a connection, or renew that. A renewal never shortens it.")
final class ReserveCommand extends Subcommand {
    @Mixin
    SectionArguments arguments = new SectionArguments();

    @Option(names = "--for", required = true, paramLabel = "DURATION", description = "Such as 90m, 2h or 3d.")
    Duration duration = Duration.ZERO;

    private record Result(UUID id, String until) {}

    @Override
    int run(Invocation call) {
        Outline.Entry entry = arguments.find(call).entry();
        Acquisition answer = call.workspace().leases().reserve(entry.id(), duration);
        return answer instanceof Acquisition.Reserved reserved
                ? call.result(
                        new Result(entry.id(), reserved.until().toString()),
                        Phrases.section(entry) + " is reserved until " + Phrases.time(reserved.until()) + ".")
                : Phrases.notGranted(call, answer);
    }
}
