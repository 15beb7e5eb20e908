package org.pecia.app.cli;

import org.pecia.app.Caches;
import org.pecia.app.Console;
import org.pecia.app.Home;
import org.pecia.app.Lifetime;
import org.pecia.editing.system.OperatingSystem;

/** Starts Pecia. It does not touch JavaFX, which only the commands that open a window load. */
public final class Main {
    private Main() {}

    public static void main(String[] arguments) {
        // AWT only decodes images and lays out PDFs here, and must not ask for a display.
        System.setProperty("java.awt.headless", "true");
        Console console = Console.standard(OperatingSystem.current());
        Lifetime lifetime = new Lifetime();
        Home home = Home.of(System.getenv());
        Caches.place(home);
        LogFile.install(home);
        Signals.onEnd(lifetime::signalled);
        System.exit(Cli.run(arguments, System.getenv(), console, lifetime));
    }
}
