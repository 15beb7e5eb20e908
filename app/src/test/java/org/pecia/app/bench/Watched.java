package org.pecia.app.bench;

import java.util.Arrays;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import javafx.application.Platform;
import javafx.stage.Window;
import org.fxmisc.richtext.GenericStyledArea;

/** Runs the main class {@code pecia.main} with the arguments that follow the launcher's own three, and prints a line when a window can be edited. */
final class Watched {
    private Watched() {}

    public static void main(String[] arguments) throws Exception {
        Thread watcher = new Thread(() -> {
            while (!isEditable()) {
                LockSupport.parkNanos(20_000_000);
            }
            System.out.println("editable");
        });
        watcher.setDaemon(true);
        watcher.start();
        Class.forName(System.getProperty("pecia.main"))
                .getMethod("main", String[].class)
                .invoke(null, (Object) Arrays.copyOfRange(arguments, 3, arguments.length));
    }

    private static boolean isEditable() {
        try {
            return CompletableFuture.supplyAsync(
                            () -> Window.getWindows().stream()
                                    .anyMatch(window -> window.getScene().lookup("#editor")
                                                    instanceof GenericStyledArea<?, ?, ?> area
                                            && area.isEditable()
                                            && area.lookup(".paragraph-text") != null
                                            && area.getLength() > 0),
                            Platform::runLater)
                    .join();
        } catch (IllegalStateException notStarted) {
            return false;
        }
    }
}
