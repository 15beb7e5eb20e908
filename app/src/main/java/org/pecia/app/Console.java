package org.pecia.app;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.io.PrintStream;
import java.util.Optional;
import org.pecia.editing.PeciaException;

/** The standard streams, in UTF-8 whatever the locale. Results go to one, messages to the other. */
public record Console(InputStream in, OutputStream out, OutputStream err) {
    public void write(byte[] bytes) {
        try {
            out.write(bytes);
            out.flush();
        } catch (IOException e) {
            throw PeciaException.cannot("write the result", e);
        }
    }

    public void print(String text) {
        write(text.getBytes(UTF_8));
    }

    public void println(String line) {
        print(line + "\n");
    }

    public void tell(String message) {
        new PrintStream(err, true, UTF_8).println("pecia: " + printable(message));
    }

    /** Anything but a yes, the end of the input too, is a no. */
    public boolean confirm(String question) {
        tell(question + " [y/N]");
        try {
            String answer = new BufferedReader(new InputStreamReader(in, UTF_8)).readLine();
            return answer != null && answer.strip().matches("(?i)y|yes");
        } catch (IOException e) {
            throw PeciaException.cannot("read the answer", e);
        }
    }

    /** Whether somebody is watching. */
    @SuppressWarnings("SystemConsoleNull") // At worst, JDK 22 to 24 tell a script how far its command has come.
    public boolean isTerminal() {
        return System.console() != null;
    }

    /** Asks on the terminal, without echo. Empty if there is none. */
    @SuppressWarnings("SystemConsoleNull") // Only JDK 22 to 24 have a console without a terminal, and it reads null.
    public static Optional<String> askPassword(String question) {
        return Optional.ofNullable(System.console())
                .map(terminal -> terminal.readPassword("%s", question))
                .map(String::new);
    }

    /** A colleague's text must not steer the terminal, nor turn the rest of a line around. */
    public static String printable(String text) {
        return text.replaceAll("[\\p{Cc}\\u202A-\\u202E\\u2066-\\u2069]", " ");
    }
}
