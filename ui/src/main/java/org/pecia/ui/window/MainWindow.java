package org.pecia.ui.window;

import java.util.List;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import javafx.application.Platform;
import javafx.scene.Scene;
import javafx.scene.layout.StackPane;
import javafx.stage.Stage;
import org.jspecify.annotations.Nullable;
import org.pecia.editing.PeciaException;
import org.pecia.editing.Threads;
import org.pecia.editing.Workspace;
import org.pecia.editing.desk.Desk;
import org.pecia.editing.desk.DeskThreads;
import org.pecia.editing.draft.DraftFolder;
import org.pecia.editing.markdown.MarkdownParser;
import org.pecia.editing.offline.OfflineCopies;
import org.pecia.ui.Appearance;
import org.pecia.ui.DeskEvents;
import org.pecia.ui.Texts;
import org.pecia.ui.Tone;
import org.pecia.ui.conflict.ConflictDialog;
import org.pecia.ui.dialog.Dialogs;
import org.pecia.ui.dialog.Toasts;
import org.pecia.ui.text.Highlighting;

/** One window, from its opening to its close. */
public final class MainWindow {
    private final Stage stage = new Stage();
    private final Toasts toasts = new Toasts();
    private final Highlighting highlighting = new Highlighting(new MarkdownParser(), Threads.serial("highlight"));
    private final CompletableFuture<Boolean> closed = new CompletableFuture<>();
    private final Dialogs dialogs;
    private final Desk desk;
    private boolean ending;

    public MainWindow(Workspace workspace, DraftFolder drafts, OfflineCopies copies, Appearance appearance) {
        DeskEvents events = new DeskEvents();
        StackPane layers = new StackPane();
        desk = new Desk(workspace, drafts, copies, DeskThreads.around(Platform::runLater), events);
        dialogs = new Dialogs(layers);
        WindowLayout layout = new WindowLayout(desk, events, dialogs, toasts, appearance, highlighting);
        layers.getChildren().add(layout);
        stage.setScene(new Scene(layers));
        appearance.dress(stage.getScene());
        ConflictDialog.follow(desk, events, dialogs, highlighting);
        events.onNotice(toasts::show);
        events.watch(desk.drafts()::unreadable)
                .subscribe(files ->
                        files.forEach(file -> toasts.show(Tone.WARNING, Texts.get("drafts.unreadable", file))));
        stage.titleProperty()
                .bind(events.watch(() -> desk.catalogue()
                                .selected()
                                .map(document -> document.name() + " – ")
                                .orElse("")
                        + Texts.get("window.title", workspace.login())));
        stage.setMinWidth(620);
        stage.setMinHeight(440);
        stage.setOnCloseRequest(request -> {
            request.consume();
            Runnable leave = () -> desk.putDown(this::closeUnlessTextIsAtRisk);
            if (layout.unsentComments().isEmpty()) {
                leave.run();
            } else {
                dialogs.confirm("unsent", Tone.DANGER, List.of(), layout.unsentComments(), leave, () -> {});
            }
        });
    }

    public Stage stage() {
        return stage;
    }

    /** Opens on this document, or else on the first. */
    public void show(@Nullable UUID document) {
        desk.start(document);
        stage.show();
    }

    /** Completes when the leases are released and the drafts written. */
    public CompletableFuture<Boolean> closed() {
        return closed;
    }

    /** Closes without asking anything. */
    public void quit() {
        desk.putDown(this::close);
    }

    /** Shows an error that nothing else has caught. */
    public void report(Throwable failure) {
        System.getLogger(MainWindow.class.getName()).log(System.Logger.Level.ERROR, "Uncaught in the window", failure);
        toasts.show(Tone.DANGER, PeciaException.from(failure).getMessage());
    }

    private void closeUnlessTextIsAtRisk() {
        String problem = desk.drafts().problem();
        if (problem == null) {
            close();
        } else {
            dialogs.confirm("lose", Tone.DANGER, List.of(problem), null, this::close, desk.navigator()::resume);
        }
    }

    private void close() {
        if (!ending) {
            ending = true;
            desk.close(() -> {
                highlighting.thread().shutdown();
                stage.hide();
                closed.complete(true);
            });
        }
    }
}
