package org.pecia.app;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.io.PrintStream;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.regex.Pattern;
import org.pecia.editing.PeciaException;
import org.pecia.editing.system.OperatingSystem;
import org.pecia.editing.system.OperatingSystem.Trait;

/**
 * The standard streams, in UTF-8 whatever the locale. Results go to one, messages to the other.
 *
 * @param outIsTerminal asked only for a result that is large, or that holds something that a terminal would obey
 */
public record Console(InputStream in, OutputStream out, OutputStream err, BooleanSupplier outIsTerminal) {
    /** What can steer a terminal, or turn the rest of a line around. */
    private static final String STEERING = "[\\p{Cc}\\u202A-\\u202E\\u2066-\\u2069]";

    private static final Pattern BESIDE_LAYOUT = Pattern.compile(STEERING + "(?<![\\t\\n])(?<!\\r(?=\\n))");

    private static final int LARGE = 1 << 18;

    /** With no terminal behind it. */
    public Console(InputStream in, OutputStream out, OutputStream err) {
        this(in, out, err, () -> false);
    }

    /** This process's own. */
    public static Console standard(OperatingSystem system) {
        OutputStream out = new FileOutputStream(FileDescriptor.out);
        OutputStream err = new FileOutputStream(FileDescriptor.err);
        if (!system.has(Trait.CODE_PAGES)) {
            return new Console(System.in, out, err, Terminal::showsOutput);
        }
        WindowsConsole screen = new WindowsConsole(WindowsConsole.OUTPUT);
        return new Console(
                WideStreams.in(System.in, new WindowsConsole(WindowsConsole.INPUT)),
                WideStreams.out(out, screen),
                WideStreams.out(err, new WindowsConsole(WindowsConsole.ERROR)),
                screen::isTerminal);
    }

    /** A file or a pipe gets these very bytes. A terminal gets UTF-8, with what it would obey spelt out as JSON does. */
    public void write(byte[] bytes) {
        try {
            out.write(shown(bytes));
            out.flush();
        } catch (IOException e) {
            throw PeciaException.cannot("write the result", e);
        }
    }

    private byte[] shown(byte[] bytes) {
        // Asking starts a process, and decoding a large export takes memory, so the cheaper comes first.
        if (bytes.length > LARGE && !outIsTerminal.getAsBoolean()) {
            return bytes;
        }
        byte[] safe = BESIDE_LAYOUT
                .matcher(new String(bytes, UTF_8))
                .replaceAll(found -> "\\\\u%04x".formatted((int) found.group().charAt(0)))
                .getBytes(UTF_8);
        return Arrays.equals(safe, bytes) || outIsTerminal.getAsBoolean() ? safe : bytes;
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

    /** Asks on the terminal, without echo. Empty if there is none. */
    @SuppressWarnings("SystemConsoleNull") // Only JDK 22 to 24 have a console without a terminal, and it reads null.
    public static Optional<String> askPassword(String question) {
        return Optional.ofNullable(System.console())
                .map(terminal -> terminal.readPassword("%s", question))
                .map(String::new);
    }

    /** Whether both input and output are a terminal. Java 22 to 24 have a console without one too, and a method to ask. */
    @SuppressWarnings("SystemConsoleNull")
    public static boolean isAttended() {
        java.io.Console console = System.console();
        try {
            return console != null
                    && (Runtime.version().feature() < 22
                            || (boolean) java.io.Console.class
                                    .getMethod("isTerminal")
                                    .invoke(console));
        } catch (ReflectiveOperationException e) {
            return false;
        }
    }

    /** A colleague's text must not steer the terminal, nor turn the rest of a line around. */
    public static String printable(String text) {
        return text.replaceAll(STEERING, " ");
    }
}
