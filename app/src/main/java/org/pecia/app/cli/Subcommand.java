package org.pecia.app.cli;

import static java.util.Objects.requireNonNull;

import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** A command that is handed its {@link Invocation} and returns its exit code. */
abstract class Subcommand implements Callable<Integer> {
    @Spec
    @Nullable
    CommandSpec spec;

    abstract int run(Invocation call) throws InterruptedException;

    @Override
    public final Integer call() throws InterruptedException {
        return run(((Cli) requireNonNull(spec).root().userObject()).invocation());
    }
}
