package org.pecia.app;

import com.sun.jna.NativeLibrary;
import java.util.Map;

/**
 * Connects a window on Linux to the desktop's input method, such as IBus. JavaFX 21 asks X for it, and X looks at
 * {@code XMODIFIERS} only after a call that neither JavaFX nor GTK 3 makes.
 */
final class InputMethods {
    private InputMethods() {}

    /** On the UI thread, after GTK has set the locale and before any field has the focus. */
    static void connect(Map<String, String> environment) {
        if (environment.getOrDefault("XMODIFIERS", "").contains("@im=")) {
            try {
                NativeLibrary.getInstance("libX11.so.6")
                        .getFunction("XSetLocaleModifiers")
                        .invokePointer(new Object[] {""});
            } catch (LinkageError e) {
                System.getLogger(InputMethods.class.getName())
                        .log(System.Logger.Level.WARNING, "No input method can be used", e);
            }
        }
    }
}
