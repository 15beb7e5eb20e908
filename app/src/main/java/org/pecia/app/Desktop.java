package org.pecia.app;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.OutputStream;
import java.io.PrintStream;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import javafx.application.Platform;
import javafx.geometry.Rectangle2D;
import javafx.stage.Screen;
import org.jspecify.annotations.Nullable;
import org.pecia.editing.Workspace;
import org.pecia.editing.draft.DraftFolder;
import org.pecia.ui.Appearance;
import org.pecia.ui.Preferences;
import org.pecia.ui.dialog.SystemHost;
import org.pecia.ui.window.MainWindow;

/** Starts JavaFX and shows windows. It is the only class of this module that touches the toolkit. */
public final class Desktop {

    private Desktop() {}

    /** Starts the toolkit. If there can be no window, says what is missing. */
    public static Optional<String> start(Map<String, String> environment) {
        boolean linux = System.getProperty("os.name").equals("Linux") && System.getProperty("glass.platform") == null;
        if (linux && environment.getOrDefault("DISPLAY", "").isEmpty()) {
            return Optional.of("There is no display to open a window on (DISPLAY is not set).");
        }
        // JavaFX prints stack traces of its own while it looks for native libraries.
        PrintStream messages = System.err;
        System.setErr(new PrintStream(OutputStream.nullOutputStream(), false, UTF_8));
        try {
            Platform.startup(() -> {});
            Platform.setImplicitExit(false);
            return Optional.empty();
        } catch (RuntimeException | LinkageError e) {
            return Optional.of(
                    !linux
                            ? "The window cannot be opened (" + e.getMessage() + ")."
                            : String.valueOf(e.getMessage()).contains("DISPLAY")
                                    ? "The display " + environment.get("DISPLAY") + " cannot be opened."
                                    : "The window needs GTK 3, which cannot be loaded (on Debian or Ubuntu: apt install libgtk-3-0).");
        } finally {
            System.setErr(messages);
        }
    }

    /** Shows a window for each workspace, side by side if there are several, until all are closed. */
    public static void show(List<Workspace> workspaces, @Nullable UUID document, Home home, Lifetime lifetime) {
        Settings settings = lifetime.open(() -> new Settings(home.settings()));
        List<MainWindow> windows = CompletableFuture.supplyAsync(
                        () -> {
                            Appearance appearance = new Appearance(new Preferences(settings));
                            List<MainWindow> made = workspaces.stream()
                                    .map(workspace -> new MainWindow(
                                            workspace,
                                            new DraftFolder(home.drafts()),
                                            home.copies(workspace),
                                            appearance,
                                            new SystemHost()))
                                    .toList();
                            Thread.currentThread()
                                    .setUncaughtExceptionHandler(
                                            (thread, e) -> made.get(0).report(e));
                            for (int i = 0; i < made.size(); i++) {
                                made.get(i).show(document, made.size() == 1 ? null : beside(i, made.size()));
                            }
                            return made;
                        },
                        Platform::runLater)
                .join();
        lifetime.onSignal(() -> Platform.runLater(() -> windows.forEach(MainWindow::quit)));
        windows.forEach(window -> window.closed().join());
    }

    private static Rectangle2D beside(int index, int count) {
        Rectangle2D screen = Screen.getPrimary().getVisualBounds();
        double width = Math.min(1200, screen.getWidth() / count);
        double height = Math.min(820, screen.getHeight());
        return new Rectangle2D(
                screen.getMinX() + (screen.getWidth() - count * width) / 2 + index * width,
                screen.getMinY() + (screen.getHeight() - height) / 2,
                width,
                height);
    }
}
