package org.pecia.app.cli;

import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(name = "init", description = "Install or upgrade Pecia's schema in the database, as its owner.")
final class InitCommand extends Subcommand {
    @Option(names = "--force", description = "End the connections that keep the upgrade waiting.")
    boolean force;

    private record Result(boolean changed) {}

    @Override
    int run(Invocation call) {
        boolean changed = call.access().install(call.lifetime(), force);
        return call.result(
                new Result(changed),
                changed ? "Installed the schema. The workspace is ready." : "The workspace is ready.");
    }
}
