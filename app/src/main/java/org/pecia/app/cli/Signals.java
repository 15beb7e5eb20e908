package org.pecia.app.cli;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.util.Map;
import java.util.function.IntConsumer;

/**
 * Catches the signals that ask a process to end. A shutdown hook is too late: JavaFX has one of its own, which stops
 * the UI thread before a window could save. The JDK's signal class is reached by reflection, as javac warns about it.
 */
final class Signals {
    private static final Map<String, Integer> NUMBERS = Map.of("HUP", 1, "INT", 2, "TERM", 15);

    private Signals() {}

    /** The handler gets the signal's number, on a thread of its own. */
    static void onEnd(IntConsumer handler) {
        NUMBERS.forEach((name, number) -> {
            try {
                Class<?> signal = Class.forName("sun.misc.Signal");
                Class<?> listener = Class.forName("sun.misc.SignalHandler");
                InvocationHandler call = (proxy, method, arguments) -> {
                    handler.accept(number);
                    return null;
                };
                signal.getMethod("handle", signal, listener)
                        .invoke(
                                null,
                                signal.getConstructor(String.class).newInstance(name),
                                Proxy.newProxyInstance(
                                        Signals.class.getClassLoader(), new Class<?>[] {listener}, call));
            } catch (ReflectiveOperationException e) {
                System.getLogger(Signals.class.getName())
                        .log(System.Logger.Level.DEBUG, "This system has no signal " + name, e);
            }
        });
    }
}
