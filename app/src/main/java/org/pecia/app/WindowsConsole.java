package org.pecia.app;

import com.sun.jna.Function;
import com.sun.jna.NativeLibrary;
import com.sun.jna.Pointer;
import com.sun.jna.ptr.IntByReference;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * One standard stream of a Windows console, read and written in UTF-16. That works in any code page, and does not
 * change the code page for the programs that follow.
 */
final class WindowsConsole implements WideStreams.Device {
    static final int INPUT = -10;
    static final int OUTPUT = -11;
    static final int ERROR = -12;

    private static final int LINE_LENGTH = 4096;

    private final int stream;
    private @Nullable Boolean attached;
    private boolean unknown;

    WindowsConsole(int stream) {
        this.stream = stream;
    }

    @Override
    public synchronized boolean isConsole() {
        if (attached == null) {
            try {
                attached = call("GetConsoleMode", handle(), new IntByReference());
            } catch (LinkageError e) {
                attached = false;
                unknown = true;
            }
        }
        return attached;
    }

    /** If Windows cannot be asked, it goes by Java's answer. */
    @SuppressWarnings("SystemConsoleNull")
    synchronized boolean isTerminal() {
        return isConsole() || (unknown && System.console() != null);
    }

    @Override
    public void write(String text) throws IOException {
        IntByReference written = new IntByReference();
        for (int at = 0; at < text.length(); at += written.getValue()) {
            char[] rest = text.substring(at).toCharArray();
            if (!call("WriteConsoleW", handle(), rest, rest.length, written, null) || written.getValue() == 0) {
                throw new IOException("the console takes no more");
            }
        }
    }

    @Override
    public String read() throws IOException {
        char[] line = new char[LINE_LENGTH];
        IntByReference length = new IntByReference();
        if (!call("ReadConsoleW", handle(), line, line.length, length, null)) {
            throw new IOException("the console cannot be read");
        }
        return new String(line, 0, length.getValue());
    }

    private @Nullable Pointer handle() {
        return function("GetStdHandle").invokePointer(new Object[] {stream});
    }

    private static boolean call(String name, @Nullable Object... arguments) {
        return function(name).invokeInt(arguments) != 0;
    }

    private static Function function(String name) {
        return NativeLibrary.getInstance("kernel32").getFunction(name);
    }
}
