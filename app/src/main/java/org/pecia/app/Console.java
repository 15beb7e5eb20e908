package org.pecia.app;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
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

    /** A colleague's title must not steer the terminal. */
    public static String printable(String text) {
        return text.replaceAll("\\p{Cc}", " ");
    }
}
