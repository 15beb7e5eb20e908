package org.pecia.ui.help;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.ExecutorService;
import javafx.application.Platform;
import javafx.geometry.Rectangle2D;
import javafx.scene.Scene;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.ListView;
import javafx.scene.control.TextField;
import javafx.scene.input.KeyEvent;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.HBox;
import javafx.stage.Screen;
import javafx.stage.Stage;
import javafx.stage.Window;
import javafx.stage.WindowEvent;
import org.kordamp.ikonli.feather.Feather;
import org.pecia.editing.PeciaException;
import org.pecia.editing.Tasks;
import org.pecia.editing.Threads;
import org.pecia.editing.event.Notice;
import org.pecia.editing.manual.Manual;
import org.pecia.editing.render.Address;
import org.pecia.ui.Command;
import org.pecia.ui.Controls;
import org.pecia.ui.Preferences;
import org.pecia.ui.Stages;
import org.pecia.ui.Texts;
import org.pecia.ui.dialog.Dialogs;
import org.pecia.ui.preview.WebPage;

/** Shows the manual and the licences beside a writer's window, and closes with that. */
public final class HelpWindow {
    public enum Topic {
        MANUAL,
        LICENCES
    }

    /** What is read before the window is made. */
    private record Loaded(Manual manual, List<Manual.Entry> contents, String licences, WebPage.Shell shell) {
        static Loaded load() {
            Manual manual = Manual.find();
            List<Manual.Entry> contents = new ArrayList<>(manual.contents());
            contents.add(new Manual.Entry(manual.licences(), Texts.get("help.licences")));
            return new Loaded(
                    manual, contents, manual.licences(), WebPage.Shell.of(HelpWindow.class, "help.css", "help.js"));
        }
    }

    /** A page, shown at an anchor, or else scrolled down by some pixels. */
    private record Place(String path, String anchor, int scrolled) {}

    private final Stage stage = new Stage();
    private final ListView<String> contents = new ListView<>();
    private final Button back = Controls.button("help.back", Feather.ARROW_LEFT, this::back);
    private final TextField find = Controls.field("help.find");
    private final Label note = Controls.label("", "help-note");
    private final Deque<Place> earlier = new ArrayDeque<>();
    private final Loaded loaded;
    private final Tasks tasks;
    private final Dialogs dialogs;
    private final WebPage page;
    private Place place = new Place("", "", 0);

    /** A window has one, which keeps its place while it is closed. */
    public static void open(Window owner, Topic topic, Preferences preferences, Dialogs dialogs) {
        if (owner.getProperties().get(HelpWindow.class) instanceof HelpWindow help) {
            help.show(topic);
        } else if (owner.getProperties().putIfAbsent(HelpWindow.class, topic) == null) {
            ExecutorService thread = Threads.serial("help");
            owner.addEventHandler(WindowEvent.WINDOW_HIDDEN, hidden -> thread.shutdown());
            Tasks tasks = new Tasks(thread, Platform::runLater);
            tasks.run(
                    Loaded::load,
                    loaded -> {
                        if (owner.isShowing()) {
                            HelpWindow help = new HelpWindow(owner, loaded, tasks, preferences, dialogs);
                            owner.getProperties().put(HelpWindow.class, help);
                            help.show(topic);
                        }
                    },
                    failure -> {
                        owner.getProperties().remove(HelpWindow.class);
                        dialogs.tell(Notice.of(failure));
                    });
        }
    }

    private HelpWindow(Window owner, Loaded loaded, Tasks tasks, Preferences preferences, Dialogs dialogs) {
        this.loaded = loaded;
        this.tasks = tasks;
        this.dialogs = dialogs;
        page = new WebPage(loaded.shell, this::hear);
        page.view().setAccessibleText(Texts.get("help.manual"));

        contents.setId("help-contents");
        contents.setAccessibleText(Texts.get("help.contents"));
        loaded.contents.forEach(entry -> contents.getItems().add(entry.title()));
        contents.getSelectionModel().selectedIndexProperty().subscribe((before, now) -> {
            if (now.intValue() >= 0
                    && !loaded.contents.get(now.intValue()).path().equals(place.path)) {
                go(loaded.contents.get(now.intValue()).path(), "");
            }
        });
        find.textProperty().subscribe((before, now) -> page.run(WebPage.call("find", now, 0)));

        BorderPane layout = Controls.styled(new BorderPane(page.view()), "help");
        layout.setLeft(contents);
        layout.setTop(Controls.styled(new HBox(back, Controls.spacer(), note, find), "help-bar"));
        layout.addEventFilter(KeyEvent.KEY_PRESSED, key -> Command.press(key, commands(preferences).stream()));
        Rectangle2D screen = Screen.getPrimary().getVisualBounds();
        stage.setScene(new Scene(layout));
        stage.setWidth(Math.min(1040, screen.getWidth()));
        stage.setHeight(Math.min(790, screen.getHeight()));
        stage.getScene().getStylesheets().addAll(owner.getScene().getStylesheets());
        if (owner instanceof Stage dressed) {
            stage.getIcons().addAll(dressed.getIcons());
        }
        stage.setTitle(Texts.get("help.title"));
        stage.setMinWidth(560);
        stage.setMinHeight(320);
        owner.addEventHandler(WindowEvent.WINDOW_HIDDEN, hidden -> stage.hide());
        Preferences.whileShown(layout, preferences.zoom)
                .subscribe(zoom -> page.view().setZoom(zoom.intValue() / 100.0));
        Preferences.whileShown(layout, preferences.dark).subscribe(dark -> page.run(WebPage.call("dark", dark)));
    }

    private List<Command> commands(Preferences preferences) {
        List<Command> commands = new ArrayList<>(List.of(
                new Command("", Command.keys("Alt+Left", "Shortcut+Open Bracket"), true, this::back),
                new Command("", "Shortcut+F", true, find::requestFocus),
                new Command("", "Shortcut+Equals", true, () -> preferences.zoomBy(10)),
                new Command("", "Shortcut+Minus", true, () -> preferences.zoomBy(-10)),
                new Command("", "Shortcut+W", true, stage::hide),
                new Command("", "Esc", true, find.isFocused() ? page.view()::requestFocus : stage::hide)));
        if (find.isFocused()) {
            commands.add(new Command("", "Enter", true, () -> page.run(WebPage.call("find", find.getText(), 1))));
            commands.add(
                    new Command("", "Shift+Enter", true, () -> page.run(WebPage.call("find", find.getText(), -1))));
        }
        return commands;
    }

    private void show(Topic topic) {
        if (topic == Topic.LICENCES) {
            go(loaded.licences, "");
        } else if (!place.path.endsWith(".md") || place.path.equals(loaded.licences)) {
            go(Manual.GUIDE, "");
        }
        Stages.show(stage, stage.getWidth(), stage.getHeight());
        stage.setIconified(false);
        stage.toFront();
        page.view().requestFocus();
    }

    private void hear(String kind, String value) {
        if (kind.equals("scrolled")) {
            place = new Place(place.path, "", Integer.parseInt(value));
        } else if (kind.equals("found")) {
            String[] numbers = value.split(" ", 2);
            note.setText(
                    find.getText().isEmpty()
                            ? ""
                            : numbers[1].equals("0")
                                    ? Texts.get("help.not_found")
                                    : Texts.get("help.found", numbers[0], numbers[1]));
        } else {
            Address address = Address.of(value);
            if (address instanceof Address.Local local) {
                go(local.path(), local.anchor());
            } else if (address instanceof Address.Web web) {
                dialogs.browse(web.uri());
            } else if (address instanceof Address.Mail mail) {
                dialogs.browse(mail.uri());
            }
        }
    }

    private void go(String path, String anchor) {
        if (!place.path.isEmpty()) {
            earlier.push(place);
        }
        display(new Place(path, anchor, 0));
    }

    private void back() {
        if (!earlier.isEmpty()) {
            display(earlier.pop());
        }
    }

    private void display(Place next) {
        place = next;
        back.setDisable(earlier.isEmpty());
        note.setText("");
        contents.getSelectionModel()
                .select(loaded.contents.stream()
                        .map(Manual.Entry::path)
                        .toList()
                        .indexOf(next.path));
        tasks.run(
                () -> WebPage.call("show", WebPage.html(loaded.manual.page(next.path)), next.anchor, next.scrolled),
                page::run,
                (PeciaException failure) -> note.setText(failure.getMessage()));
    }
}
