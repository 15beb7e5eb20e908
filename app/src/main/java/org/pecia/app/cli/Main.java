package org.pecia.app.cli;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.nio.file.Files;
import org.pecia.app.Console;
import org.pecia.app.Home;
import org.pecia.app.Lifetime;

/** Starts Pecia. It does not touch JavaFX, which only the commands that open a window load. */
public final class Main {
    private Main() {}

    public static void main(String[] arguments) {
        // AWT only decodes images and lays out PDFs here, and must not ask for a display.
        System.setProperty("java.awt.headless", "true");
        Console console = new Console(
                System.in, new FileOutputStream(FileDescriptor.out), new FileOutputStream(FileDescriptor.err));
        Lifetime lifetime = new Lifetime();
        Home home = Home.of(System.getenv());
        // PDFBox lists the system's fonts in a file, which would otherwise land in the user's own folder.
        System.setProperty(
                "pdfbox.fontcache",
                Files.isDirectory(home.folder()) ? home.folder().toString() : System.getProperty("java.io.tmpdir"));
        LogFile.install(home);
        Signals.onEnd(lifetime::signalled);
        System.exit(Cli.run(arguments, System.getenv(), console, lifetime));
    }
}
