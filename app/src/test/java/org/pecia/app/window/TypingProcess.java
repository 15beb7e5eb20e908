package org.pecia.app.window;

import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import javafx.application.Platform;
import javafx.geometry.Rectangle2D;
import javafx.scene.Scene;
import javafx.scene.control.Label;
import org.pecia.app.Access;
import org.pecia.app.Home;
import org.pecia.app.Lifetime;
import org.pecia.app.Settings;
import org.pecia.editing.draft.DraftFolder;
import org.pecia.editing.open.Place;
import org.pecia.editing.store.Workspace;
import org.pecia.ui.Appearance;
import org.pecia.ui.Preferences;
import org.pecia.ui.text.MarkdownArea;
import org.pecia.ui.window.MainWindow;

/** A window in a process of its own. It types its argument at the caret, and prints what the status bar says. */
public final class TypingProcess {
    private TypingProcess() {}

    public static void main(String[] arguments) {
        Map<String, String> environment = System.getenv();
        Home home = Home.of(environment);
        Workspace workspace = new Access(
                        home,
                        environment.get("PECIA_DB"),
                        environment.get("PECIA_USER"),
                        environment.get("PECIA_PASSWORD"),
                        Optional::empty)
                .open(new Lifetime());
        Platform.startup(() -> {
            MainWindow window = new MainWindow(
                    workspace,
                    new DraftFolder(home.drafts()),
                    home.copies(workspace),
                    home.syncs(),
                    new Appearance(new Preferences(new Settings(home.settings()))),
                    new TestHost());
            window.show(UUID.fromString(arguments[0]), Place.START, new Rectangle2D(0, 0, 950, 900));
            Scene scene = window.stage().getScene();
            MarkdownArea area = (MarkdownArea) scene.lookup("#editor");
            Label lease = (Label) scene.lookup("#lease");
            lease.textProperty().subscribe(text -> {
                System.out.println(text);
                if (text.equals("Viewing")) {
                    Platform.runLater(() -> area.replaceSelection(arguments[1]));
                }
            });
            ((Label) scene.lookup("#saving")).textProperty().subscribe((String text) -> System.out.println(text));
        });
    }
}
