package org.pecia.app;

import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;

/** Finds out on Unix whether the standard output is a terminal. {@code System.console()} speaks of the input too. */
final class Terminal {
    private Terminal() {}

    /** Without a shell to ask, it goes by Java's answer. */
    @SuppressWarnings("SystemConsoleNull")
    static boolean showsOutput() {
        try {
            return new ProcessBuilder("/bin/sh", "-c", "test -t 1")
                            .redirectOutput(Redirect.INHERIT)
                            .redirectError(Redirect.DISCARD)
                            .start()
                            .onExit()
                            .join()
                            .exitValue()
                    == 0;
        } catch (IOException e) {
            return System.console() != null;
        }
    }
}
