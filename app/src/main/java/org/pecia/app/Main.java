package org.pecia.app;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import org.pecia.app.cli.Cli;

/** Starts Pecia. It does not touch JavaFX, which only the commands that open a window load. */
public final class Main {
    private Main() {}

    public static void main(String[] arguments) {
        Console console = new Console(
                System.in, new FileOutputStream(FileDescriptor.out), new FileOutputStream(FileDescriptor.err));
        Lifetime lifetime = new Lifetime();
        LogFile.install(Home.of(System.getenv()));
        Signals.onEnd(lifetime::signalled);
        System.exit(Cli.run(arguments, System.getenv(), console, lifetime));
    }
}
