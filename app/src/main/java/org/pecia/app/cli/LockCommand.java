package org.pecia.app.cli;

import picocli.CommandLine.Command;

@Command(
        name = "lock",
        description = "Run a command under a named lock, list the database's locks, or end a blocker.",
        subcommands = {LockRunCommand.class, LockListCommand.class, LockKillCommand.class})
final class LockCommand extends Subcommand {
    @Override
    int run(Invocation call) {
        return call.fail(
                ExitCode.BAD_INPUT,
                "Write `pecia lock run`, `pecia lock list` or `pecia lock kill`. `pecia locks` lists the held sections.");
    }
}
