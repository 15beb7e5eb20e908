package org.pecia.app.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.logging.FileHandler;
import java.util.logging.Handler;
import java.util.logging.Level;
import java.util.logging.LogManager;
import java.util.logging.LogRecord;
import java.util.logging.Logger;
import java.util.logging.SimpleFormatter;
import org.jspecify.annotations.Nullable;
import org.pecia.app.Console;
import org.pecia.app.Home;
import org.pecia.editing.files.PrivateFiles;

/** Keeps warnings and stack traces out of the terminal. The file is made only when there is something to say. */
final class LogFile extends Handler {
    private static final int MAX_BYTES = 1 << 20;

    private final Path folder;
    private @Nullable FileHandler file;

    private LogFile(Path folder) {
        this.folder = folder;
    }

    static void install(Home home) {
        LogManager.getLogManager().reset();
        Logger root = Logger.getLogger("");
        root.setLevel(Level.WARNING);
        root.addHandler(new LogFile(home.logs()));
    }

    @Override
    public synchronized void publish(LogRecord entry) {
        // JavaFX says this at each start from the class path, which is how Pecia runs it.
        if (String.valueOf(entry.getMessage()).startsWith("Unsupported JavaFX configuration")
                // PDFBox remarks on every font that it does not use.
                || String.valueOf(entry.getLoggerName()).matches("org\\.apache\\.(pdf|font)box.*")) {
            return;
        }
        try {
            if (file == null) {
                PrivateFiles.createFolder(folder);
                file = new FileHandler(folder.toString().replace("%", "%%") + "/pecia-%u-%g.log", MAX_BYTES, 2, true);
                file.setEncoding("UTF-8");
                file.setFormatter(new SimpleFormatter());
            }
            file.publish(entry);
        } catch (IOException e) {
            System.err.println("pecia: " + Console.printable(String.valueOf(entry.getMessage())));
        }
    }

    @Override
    public void flush() {
        // The file handler flushes each entry.
    }

    @Override
    public synchronized void close() {
        if (file != null) {
            file.close();
        }
    }
}
