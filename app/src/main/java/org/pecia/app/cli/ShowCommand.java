package org.pecia.app.cli;

import java.util.List;
import java.util.UUID;
import org.pecia.editing.document.Outline;
import org.pecia.editing.document.SectionText;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(name = "show", description = "Print a section's text, heading included.")
final class ShowCommand extends Subcommand {
    @Mixin
    SectionArguments arguments = new SectionArguments();

    private record Result(UUID id, String number, int level, String title, long revision, String text) {}

    @Override
    int run(Invocation call) {
        Outline.Entry entry = arguments.find(call).entry();
        SectionText section = call.store().read(entry.id(), Long.MAX_VALUE).orElseThrow();
        if (call.wantsJson()) {
            return call.result(
                    new Result(
                            section.id(),
                            entry.number(),
                            section.level(),
                            section.title(),
                            section.revision(),
                            section.text()),
                    List.of());
        }
        call.console().print(section.text());
        return ExitCode.DONE;
    }
}
