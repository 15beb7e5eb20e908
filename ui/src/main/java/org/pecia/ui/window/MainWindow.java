package org.pecia.ui.window;

import java.nio.file.Path;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import javafx.application.Platform;
import javafx.geometry.Rectangle2D;
import javafx.scene.Scene;
import javafx.scene.layout.StackPane;
import javafx.stage.Screen;
import javafx.stage.Stage;
import javafx.stage.Window;
import org.jspecify.annotations.Nullable;
import org.pecia.editing.PeciaException;
import org.pecia.editing.Threads;
import org.pecia.editing.Workers;
import org.pecia.editing.draft.DraftFolder;
import org.pecia.editing.event.Changed;
import org.pecia.editing.event.Notice;
import org.pecia.editing.markdown.MarkdownParser;
import org.pecia.editing.offline.OfflineCopies;
import org.pecia.editing.open.AutoSave;
import org.pecia.editing.open.OpenDocument;
import org.pecia.editing.open.Place;
import org.pecia.editing.store.Workspace;
import org.pecia.editing.workspace.OpenWorkspace;
import org.pecia.ui.Appearance;
import org.pecia.ui.Events;
import org.pecia.ui.Stages;
import org.pecia.ui.Texts;
import org.pecia.ui.Tone;
import org.pecia.ui.conflict.EditConflict;
import org.pecia.ui.dialog.Dialogs;
import org.pecia.ui.dialog.Host;
import org.pecia.ui.dialog.Toasts;
import org.pecia.ui.text.Highlighting;

/** One window, from its opening to its close. */
public final class MainWindow {
    private static final double CASCADE = 32;

    private final Stage stage = new Stage();

    private final CompletableFuture<Boolean> closed = new CompletableFuture<>();
    private final Dialogs dialogs;
    private final OpenWorkspace workspace;
    private final Parts parts;
    private final WindowMemory memory;
    private boolean ending;

    public MainWindow(
            Workspace database,
            DraftFolder drafts,
            OfflineCopies copies,
            Path syncs,
            Appearance appearance,
            Host host) {
        Toasts toasts = new Toasts();
        Highlighting highlighting =
                new Highlighting(new MarkdownParser(), Threads.serial("highlight"), appearance.preferences());
        Events events = new Events();
        StackPane layers = new StackPane();
        workspace = new OpenWorkspace(database, drafts, copies, syncs, Workers.start(Platform::runLater), events);
        workspace.connect();
        dialogs = new Dialogs(layers, host, toasts);
        parts = new Parts(workspace, events, dialogs, highlighting);
        WindowLayout layout = new WindowLayout(parts, toasts);
        memory = new WindowMemory(stage, parts, layout, database.address());
        layers.getChildren().add(layout);
        stage.setScene(new Scene(layers));
        appearance.dress(stage);
        EditConflict.follow(workspace, events, dialogs, highlighting);
        events.on(Notice.class, dialogs::tell);
        events.after(toasts::prune, Changed.values());
        events.watch(workspace.drafts()::unreadable, Changed.DRAFTS)
                .subscribe(files ->
                        files.forEach(file -> toasts.show(Tone.WARNING, Texts.get("drafts.unreadable", file))));
        stage.titleProperty()
                .bind(events.watch(() -> workspace
                                .document()
                                .filter(OpenDocument::hasText)
                                .map(document -> document.name() + " – ")
                                .orElse("")
                        + Texts.get("window.title", database.login())));
        stage.focusedProperty().subscribe(workspace::attend);
        stage.setMinWidth(620);
        stage.setMinHeight(440);
        stage.setOnCloseRequest(request -> {
            request.consume();
            askToClose();
        });
    }

    public Stage stage() {
        return stage;
    }

    /** Opens at this place of a document, or else where the writer left off. Without bounds, it takes those that it had. */
    public void show(@Nullable UUID document, Place place, @Nullable Rectangle2D bounds) {
        Rectangle2D screen = Screen.getPrimary().getVisualBounds();
        double width = Math.min(1280, screen.getWidth());
        double height = Math.min(840, screen.getHeight());
        Rectangle2D centred = new Rectangle2D(
                screen.getMinX() + (screen.getWidth() - width) / 2,
                screen.getMinY() + (screen.getHeight() - height) / 2,
                width,
                height);
        Rectangle2D chosen =
                bounds != null ? bounds : clearOfOthers(memory.bounds().orElse(centred));
        memory.recallPlace();
        workspace.start(document, place);
        place(chosen);
        Stages.show(stage, chosen.getWidth(), chosen.getHeight());
        // Some window managers ignore the place that a window had before it was shown.
        place(chosen);
        memory.recallLayout();
        if (place.section() != null) {
            parts.editor.focus();
        }
    }

    /** Completes when the leases are released and the drafts written. */
    public CompletableFuture<Boolean> closed() {
        return closed;
    }

    /** Closes without asking anything. */
    public void quit() {
        memory.keep();
        close();
    }

    public void warn(String message) {
        dialogs.tell(Tone.WARNING, message);
    }

    /** Shows an error that nothing else has caught, and gets the draft to the disk at once. */
    public void report(Throwable failure) {
        System.getLogger(MainWindow.class.getName()).log(System.Logger.Level.ERROR, "Uncaught in the window", failure);
        workspace.drafts().flush(() -> {});
        // It may have been thrown in the middle of a layout.
        Platform.runLater(() -> dialogs.tell(Notice.of(PeciaException.from(failure))));
    }

    /** A window that covered another exactly would seem to have replaced it. */
    private static Rectangle2D clearOfOthers(Rectangle2D bounds) {
        boolean covers = Window.getWindows().stream()
                .anyMatch(other -> Math.abs(other.getX() - bounds.getMinX()) < CASCADE / 2
                        && Math.abs(other.getY() - bounds.getMinY()) < CASCADE / 2);
        return covers
                ? clearOfOthers(new Rectangle2D(
                        bounds.getMinX() + CASCADE, bounds.getMinY() + CASCADE, bounds.getWidth(), bounds.getHeight()))
                : bounds;
    }

    private void place(Rectangle2D bounds) {
        stage.setX(bounds.getMinX());
        stage.setY(bounds.getMinY());
        stage.setWidth(bounds.getWidth());
        stage.setHeight(bounds.getHeight());
    }

    private void askToClose() {
        memory.keep();
        Runnable leave = () -> {
            if (parts.view.preferences.saving.get() == AutoSave.When.BY_HAND) {
                workspace.drafts().flush(this::closeUnlessTextIsAtRisk);
            } else {
                workspace.saveAll(this::closeUnlessTextIsAtRisk);
            }
        };
        if (parts.cards.unsent().isEmpty()) {
            leave.run();
        } else {
            dialogs.confirm("unsent", Tone.INFO, List.of(), parts.cards.unsent(), leave, () -> {});
        }
    }

    private void closeUnlessTextIsAtRisk() {
        String problem = workspace.drafts().problem();
        if (problem == null) {
            close();
        } else {
            dialogs.confirm("lose", Tone.DANGER, List.of(problem), null, this::close, () -> {});
        }
    }

    private void close() {
        if (!ending) {
            ending = true;
            workspace.close(() -> {
                parts.highlighting.thread().shutdown();
                parts.counting.shutdown();
                parts.preview.close();
                stage.hide();
                parts.text.dispose();
                closed.complete(true);
            });
        }
    }
}
