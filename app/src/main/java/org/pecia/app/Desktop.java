package org.pecia.app;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.OutputStream;
import java.io.PrintStream;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import javafx.application.Platform;
import javafx.geometry.Rectangle2D;
import javafx.stage.Screen;
import javafx.stage.Stage;
import org.jspecify.annotations.Nullable;
import org.pecia.editing.PeciaException;
import org.pecia.editing.Threads;
import org.pecia.editing.draft.DraftFolder;
import org.pecia.editing.open.Place;
import org.pecia.editing.store.Connector;
import org.pecia.editing.store.Workspace;
import org.pecia.editing.system.OperatingSystem;
import org.pecia.editing.system.OperatingSystem.Trait;
import org.pecia.persistence.SqlErrors;
import org.pecia.ui.Appearance;
import org.pecia.ui.Preferences;
import org.pecia.ui.connect.ConnectWindow;
import org.pecia.ui.dialog.SystemHost;
import org.pecia.ui.window.MainWindow;

/** Starts JavaFX and shows windows. It is the only class of this module that touches the toolkit. */
public final class Desktop {

    private final Home home;
    private final Lifetime lifetime;
    private final SavedWorkspaces workspaces;
    private final CompletableFuture<Appearance> appearance;
    private final List<MainWindow> windows = new ArrayList<>();
    private final List<Stage> choosers = new ArrayList<>();
    private final CompletableFuture<Boolean> ended = new CompletableFuture<>();
    private boolean hasOpened;

    /** After {@link #start}. */
    public Desktop(Home home, Lifetime lifetime) {
        this(home, lifetime, CompletableFuture.completedFuture(true));
    }

    private Desktop(Home home, Lifetime lifetime, CompletableFuture<?> toolkit) {
        this.home = home;
        this.lifetime = lifetime;
        Settings settings = lifetime.open(() -> new Settings(home.settings()));
        workspaces = new SavedWorkspaces(home, settings, lifetime);
        appearance = toolkit.thenApplyAsync(started -> new Appearance(new Preferences(settings)), Platform::runLater);
    }

    /** Starts the toolkit in the background, so that the database can be opened meanwhile. If it cannot start, showing fails. */
    public static Desktop starting(Home home, Lifetime lifetime, Map<String, String> environment) {
        Runnable start = () -> start(environment).ifPresent(missing -> {
            throw PeciaException.badInput(missing + " The other commands need no window: see `pecia --help`.");
        });
        if (lacksDisplay(environment)) {
            start.run();
        }
        return new Desktop(
                home,
                lifetime,
                CompletableFuture.runAsync(
                        start, work -> Threads.named("toolkit").newThread(work).start()));
    }

    private static boolean needsX() {
        return OperatingSystem.current().has(Trait.X11) && System.getProperty("glass.platform") == null;
    }

    private static boolean lacksDisplay(Map<String, String> environment) {
        return needsX() && environment.getOrDefault("DISPLAY", "").isEmpty();
    }

    /** Starts the toolkit. If there can be no window, says what is missing. */
    public static Optional<String> start(Map<String, String> environment) {
        if (lacksDisplay(environment)) {
            return Optional.of("There is no display to open a window on (DISPLAY is not set).");
        }
        Caches.create();
        // JavaFX prints stack traces of its own while it looks for native libraries.
        PrintStream messages = System.err;
        System.setErr(new PrintStream(OutputStream.nullOutputStream(), false, UTF_8));
        try {
            Platform.startup(() -> {
                if (needsX()) {
                    InputMethods.connect(environment);
                }
            });
            Platform.setImplicitExit(false);
            if (OperatingSystem.current().has(Trait.APP_NAP)) {
                Threads.named("app-nap").newThread(AppNap::prevent).start();
            }
            return Optional.empty();
        } catch (RuntimeException | LinkageError e) {
            return Optional.of(
                    !needsX()
                            ? "The window cannot be opened (" + e.getMessage() + ")."
                            : String.valueOf(e.getMessage()).contains("DISPLAY")
                                    ? "The display " + environment.get("DISPLAY") + " cannot be opened."
                                    : "The window needs GTK 3, which cannot be loaded (on Debian or Ubuntu: apt install libgtk-3-0).");
        } finally {
            System.setErr(messages);
        }
    }

    public SavedWorkspaces workspaces() {
        return workspaces;
    }

    /** Shows a window for each workspace, side by side if there are several, until all are closed. */
    public void show(List<Workspace> opened, @Nullable UUID document, Place place) {
        run(() -> {
            for (int i = 0; i < opened.size(); i++) {
                open(opened.get(i), document, place, opened.size() == 1 ? null : beside(i, opened.size()));
            }
        });
    }

    /** Says why a workspace could not be opened, and lets the writer choose. A password that is not kept is only asked for. Returns whether one was opened in the end. */
    public boolean ask(Connector.Target target, PeciaException failure) {
        return run(() -> connect(target, SqlErrors.lacksPassword(failure) ? null : failure));
    }

    private boolean run(Runnable first) {
        appearance.join();
        CompletableFuture.runAsync(
                        () -> {
                            Thread.currentThread()
                                    .setUncaughtExceptionHandler((thread, e) -> windows.stream()
                                            .max(Comparator.comparing(
                                                    window -> window.stage().isFocused()))
                                            .ifPresentOrElse(
                                                    window -> window.report(e),
                                                    () -> System.getLogger(Desktop.class.getName())
                                                            .log(System.Logger.Level.ERROR, "Uncaught", e)));
                            first.run();
                        },
                        Platform::runLater)
                .join();
        lifetime.onSignal(() -> Platform.runLater(() -> {
            List.copyOf(choosers).forEach(Stage::hide);
            List.copyOf(windows).forEach(MainWindow::quit);
        }));
        return ended.join();
    }

    private MainWindow open(Workspace workspace, @Nullable UUID document, Place place, @Nullable Rectangle2D bounds) {
        MainWindow window = new MainWindow(
                workspace,
                new DraftFolder(home.drafts()),
                home.copies(workspace),
                home.syncs(),
                appearance.join(),
                new SystemHost(() -> connect(null, null)));
        windows.add(window);
        hasOpened = true;
        var unused = window.closed().thenRun(() -> closed(windows, window));
        window.show(document, place, bounds);
        return window;
    }

    private void connect(Connector.@Nullable Target target, @Nullable PeciaException failure) {
        ConnectWindow chooser = new ConnectWindow(
                workspaces,
                appearance.join(),
                (workspace, warnings) -> warnings.forEach(open(workspace, null, Place.START, null)::warn));
        choosers.add(chooser.stage());
        chooser.stage().setOnHidden(event -> closed(choosers, chooser.stage()));
        chooser.show(target, failure);
    }

    private <T> void closed(List<T> kind, T window) {
        kind.remove(window);
        if (windows.isEmpty() && choosers.isEmpty()) {
            ended.complete(hasOpened);
        }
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
