package org.pecia.ui.window;

import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.Supplier;
import java.util.stream.Stream;
import javafx.application.Platform;
import javafx.scene.Node;
import javafx.scene.control.Menu;
import javafx.scene.control.MenuBar;
import javafx.scene.control.MenuItem;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import javafx.stage.Stage;
import javafx.stage.Window;
import javafx.stage.WindowEvent;
import org.jspecify.annotations.Nullable;
import org.pecia.editing.library.SampleGuide;
import org.pecia.editing.page.MarkMode;
import org.pecia.editing.system.OperatingSystem.Trait;
import org.pecia.editing.workspace.OpenWorkspace;
import org.pecia.editing.workspace.People;
import org.pecia.ui.Command;
import org.pecia.ui.Preferences;
import org.pecia.ui.Texts;
import org.pecia.ui.ViewState;
import org.pecia.ui.activity.SettingsDialog;
import org.pecia.ui.documents.ExportDialog;
import org.pecia.ui.find.FindModel;
import org.pecia.ui.find.QuickOpen;
import org.pecia.ui.history.UnseenDialog;
import org.pecia.ui.history.VersionNames;
import org.pecia.ui.people.AccessDialog;
import org.pecia.ui.preferences.PreferencesDialog;
import org.pecia.ui.preferences.WordListDialog;
import org.pecia.ui.text.EditMenu;
import org.pecia.ui.text.Sections;

/** Every command of the window. The menu bar, the keys and quick open all read them here, in the state of the moment. */
final class Menus {
    private final Parts parts;
    private final Runnable nextPane;
    private final Map<String, Supplier<List<List<Command>>>> menus = new LinkedHashMap<>();

    Menus(Parts parts, Runnable nextPane) {
        this.parts = parts;
        this.nextPane = nextPane;
        menus.put("menu.file", this::file);
        menus.put("menu.edit", this::edit);
        menus.put("menu.format", parts.formatting::commands);
        menus.put("menu.table", parts.formatting::table);
        menus.put("menu.section", parts.section::all);
        menus.put("menu.review", this::review);
        menus.put("menu.document", this::document);
        menus.put("menu.workspace", this::workspace);
        menus.put("menu.view", this::view);
        menus.put("menu.go", this::go);
        menus.put("menu.help", () -> HelpMenu.commands(parts));
    }

    /** A menu has its items only while it is open. So they are never stale, and JavaFX takes none of their keys for itself. */
    MenuBar bar() {
        MenuBar bar = new MenuBar();
        bar.setId("menu-bar");
        boolean ofTheSystem = parts.view.preferences.system.has(Trait.SYSTEM_MENU_BAR);
        bar.setUseSystemMenuBar(ofTheSystem);
        menus.forEach((key, groups) -> {
            Menu menu = new Menu(Texts.get(key + ".mnemonic"), null, new MenuItem());
            menu.setId(key.replace('.', '-'));
            menu.setOnShowing(event -> {
                List<MenuItem> items = Command.items(groups.get());
                // Added before the others go, as a menu that is empty for a moment closes.
                int old = menu.getItems().size();
                menu.getItems()
                        .addAll(
                                items.isEmpty()
                                        ? Command.items(List.of(List.of(new Command("menu.none", false, () -> {}))))
                                        : items);
                menu.getItems().remove(0, old);
            });
            if (ofTheSystem) {
                // A dialog disables the window beneath it, but the system's bar is not part of that.
                menu.disableProperty().bind(bar.disabledProperty());
                // macOS closes a menu before it says which item was chosen, so the items stay, without their keys.
                menu.setOnHidden(event -> menu.getItems().forEach(item -> item.setAccelerator(null)));
            } else {
                menu.setOnHidden(event -> Platform.runLater(() -> closed(bar, menu)));
            }
            bar.getMenus().add(menu);
        });
        return bar;
    }

    /** Asks every window to close, as its own close button would. One with unsent words may ask the writer first. */
    private static void quit() {
        for (Window window : List.copyOf(Window.getWindows())) {
            if (window instanceof Stage) {
                window.fireEvent(new WindowEvent(window, WindowEvent.WINDOW_CLOSE_REQUEST));
            }
        }
    }

    private static void closed(MenuBar bar, Menu menu) {
        if (!menu.isShowing()) {
            menu.getItems().setAll(List.of(new MenuItem()));
        }
        if (bar.getMenus().stream().noneMatch(Menu::isShowing)) {
            // After Escape the bar would go on taking the arrow keys from the text, until a second one.
            javafx.event.Event.fireEvent(
                    bar.getScene(),
                    new KeyEvent(KeyEvent.KEY_PRESSED, "", "", KeyCode.ESCAPE, false, false, false, false));
        }
    }

    void press(KeyEvent key) {
        if (!key.getCode().isModifierKey()
                && (key.isShortcutDown() || key.isAltDown() || key.getCode().isFunctionKey())) {
            Runnable larger = () -> parts.view.preferences.zoomBy(10);
            Command.press(
                    key,
                    Stream.concat(
                            all().filter(command -> !command.local()),
                            Stream.of("Shortcut+Plus", "Shortcut+Shift+Equals", "Shortcut+Add")
                                    .map(keys -> new Command("", keys, true, larger))));
        }
    }

    private List<List<Command>> document() {
        OpenWorkspace workspace = parts.workspace;
        boolean open = workspace
                .document()
                .filter(document -> document.hasText() && document.loss() == null)
                .isPresent();
        return List.of(
                List.of(
                        new Command(
                                "document.edit_all",
                                open,
                                () -> workspace
                                        .document()
                                        .ifPresent(all ->
                                                all.edits().keep(all.outline().ids()))),
                        new Command("document.history", open, () -> parts.showHistory(false)),
                        new Command(
                                "history.unseen",
                                open,
                                () -> UnseenDialog.open(workspace, parts.dialogs, parts.highlighting)),
                        new Command(
                                "version.name_current",
                                open && workspace.people().mayEdit(),
                                () -> new VersionNames(workspace, parts.dialogs).nameCurrent()),
                        new Command("document.links", open, () -> {
                            show(parts.links);
                            parts.links.check();
                        }),
                        new Command("document.links_here", open, () -> show(parts.links)),
                        new Command("document.restore_section", open, parts.documents::restoreSection)),
                List.of(
                        new Command(
                                "document.access",
                                open && workspace.people().isAdmin(),
                                () -> AccessDialog.open(workspace, parts.dialogs)),
                        new Command(
                                "document.rename",
                                open,
                                () -> parts.documents.current().ifPresent(parts.documents::rename)),
                        new Command(
                                "document.move",
                                open,
                                () -> parts.documents.current().ifPresent(parts.documents::move)),
                        new Command(
                                "document.delete",
                                open,
                                () -> parts.documents.current().ifPresent(parts.documents::delete)),
                        new Command("document.restore", true, parts.documents::restoreDocument)));
    }

    private List<List<Command>> review() {
        List<List<Command>> groups = new ArrayList<>(parts.review.all());
        groups.add(List.of(
                new Command("review.list", true, () -> parts.panels.toggle(parts.comments))
                        .checked(parts.comments.isVisible()),
                new Command("inbox", true, () -> parts.panels.toggle(parts.inbox)).checked(parts.inbox.isVisible())));
        return groups;
    }

    private List<List<Command>> workspace() {
        People people = parts.workspace.people();
        return List.of(
                List.of(new Command("workspace.connect", true, parts.dialogs::connect)),
                List.of(
                        new Command("workspace.people", true, parts.people::open),
                        new Command(
                                "document.settings", true, () -> SettingsDialog.open(parts.workspace, parts.dialogs)),
                        new Command(
                                "workspace.backup",
                                people.isAdmin(),
                                () -> parts.dialogs
                                        .chooseToSave("backup-" + LocalDate.now(ZoneId.systemDefault()), "pecia")
                                        .ifPresent(people::backUp))));
    }

    private Stream<Command> all() {
        return menus.values().stream().flatMap(groups -> groups.get().stream()).flatMap(List::stream);
    }

    private List<List<Command>> file() {
        boolean open = parts.workspace
                .document()
                .filter(document -> document.hasText() && document.loss() == null)
                .isPresent();
        return List.of(
                List.of(
                        new Command("documents.new", "Shortcut+N", true, parts.documents::create),
                        new Command(
                                "documents.new_folder",
                                true,
                                () -> parts.documents.createFolder(parts.documents.currentFolder())),
                        new Command("file.import", "Shortcut+O", true, parts.importing::chooseFiles),
                        new Command("file.import_folder", "Shortcut+Shift+O", true, parts.importing::chooseFolder),
                        new Command(
                                "welcome.sample",
                                parts.workspace.catalogue().isFree(SampleGuide.NAME),
                                parts.workspace.catalogue()::addSample),
                        new Command("file.update", open, parts.importing::chooseUpdate),
                        new Command(
                                "file.export",
                                "Shortcut+Shift+S",
                                open,
                                () -> ExportDialog.open(parts.workspace, parts.dialogs))),
                parts.folders.ofFolder(parts.folders.project()),
                parts.editing.commands(),
                List.of(new Command(
                        "file.preferences",
                        "Shortcut+Comma",
                        true,
                        () -> PreferencesDialog.open(
                                parts.view.preferences, parts.dialogs, parts.highlighting.tasks()))),
                List.of(new Command("file.quit", "Shortcut+Q", true, Menus::quit)));
    }

    private List<List<Command>> edit() {
        List<List<Command>> groups = new ArrayList<>(EditMenu.commands(parts.text));

        groups.add(List.of(
                new Command("edit.find", "Shortcut+F", true, () -> find(null, false)),
                new Command("edit.replace", Command.keys("Shortcut+H", "Shortcut+Alt+F"), true, () -> find(null, true)),
                new Command("find.next", Command.keys("F3", "Shortcut+G"), true, () -> parts.finding.step(1)),
                new Command(
                        "find.previous",
                        Command.keys("Shift+F3", "Shortcut+Shift+G"),
                        true,
                        () -> parts.finding.step(-1)),
                new Command("edit.search", "Shortcut+Shift+F", true, () -> find(FindModel.Scope.WORKSPACE, false))));
        groups.add(List.of(
                Command.toggle("spelling.on", "", parts.view.preferences.spelling),
                new Command("spelling.next", "F7", parts.view.preferences.spelling.get(), parts.proofreader::next),
                new Command(
                        "spelling.words", true, () -> WordListDialog.open(parts.workspace.wordList(), parts.dialogs))));
        return groups;
    }

    private List<List<Command>> view() {
        ViewState view = parts.view;
        Preferences preferences = view.preferences;
        MarkMode mode = preferences.marks.get();
        Sections sections = parts.text.sections();
        return List.of(
                List.of(
                        new Command("marks.at_caret", true, () -> preferences.marks.set(MarkMode.AT_CARET))
                                .checked(mode == MarkMode.AT_CARET),
                        new Command("marks.never", true, () -> preferences.marks.set(MarkMode.NEVER))
                                .checked(mode == MarkMode.NEVER),
                        new Command("marks.source", "Shortcut+Slash", true, view::toggleSource)
                                .checked(mode == MarkMode.SOURCE)),
                List.of(
                        new Command(
                                "view.toggle_fold",
                                "Shortcut+Period",
                                true,
                                () -> sections.toggleFold(parts.text.getCaretPosition())),
                        new Command("view.unfold_all", sections.hasFolds(), sections::unfoldAll)),
                List.of(
                        Command.toggle("view.preview", "Shortcut+Shift+R", view.preview),
                        Command.toggle("view.focus", Command.keys("F11", "Shortcut+Shift+D"), view.focus)),
                List.of(
                        new Command("view.larger", "Shortcut+Equals", true, () -> preferences.zoomBy(10)),
                        new Command("view.smaller", "Shortcut+Minus", true, () -> preferences.zoomBy(-10)),
                        new Command("view.actual", "Shortcut+0", true, () -> preferences.zoom.set(100))),
                List.of(
                        new Command("view.activity", true, () -> parts.panels.toggle(parts.activity))
                                .checked(parts.activity.isVisible()),
                        new Command("sync", true, () -> parts.panels.toggle(parts.sync))
                                .checked(parts.sync.isVisible())),
                List.of(
                        Command.toggle("view.dark", "", preferences.dark),
                        Command.toggle("view.toolbar", "", preferences.toolbar),
                        Command.toggle("view.plain", "Shortcut+Shift+A", preferences.plainEditor),
                        Command.toggle("view.share", "", preferences.shareTyping)));
    }

    private List<List<Command>> go() {
        return List.of(
                List.of(
                        new Command(
                                "go.quick",
                                "Shortcut+P",
                                true,
                                () -> QuickOpen.open(parts.workspace, parts.dialogs, all().toList(), "")),
                        new Command(
                                "go.command",
                                "Shortcut+Shift+P",
                                true,
                                () -> QuickOpen.open(parts.workspace, parts.dialogs, all().toList(), ">"))),
                List.of(
                        new Command("go.previous", "Shortcut+Page Up", true, () -> step(-1)),
                        new Command("go.next", "Shortcut+Page Down", true, () -> step(1))),
                List.of(
                        new Command(
                                "go.outline",
                                "Shortcut+L",
                                true,
                                () -> outsideFocusMode(parts.outline.tree()::requestFocus)),
                        new Command(
                                "go.filter",
                                "Shortcut+Shift+L",
                                true,
                                () -> outsideFocusMode(parts.outline::focusFilter)),
                        new Command("go.pane", "F6", true, nextPane)));
    }

    private void step(int direction) {
        OpenWorkspace workspace = parts.workspace;
        List<UUID> order = workspace.outline().ids();
        workspace
                .section()
                .map(section -> order.indexOf(section) + direction)
                .filter(index -> index >= 0 && index < order.size())
                .ifPresent(index -> workspace.select(order.get(index)));
    }

    private void find(FindModel.@Nullable Scope scope, boolean replacing) {
        show(parts.find);
        parts.find.begin(scope, parts.text.hasFocus() ? parts.text.getSelectedText() : "", replacing);
    }

    private void show(Node panel) {
        parts.panels.show(panel);
    }

    private void outsideFocusMode(Runnable action) {
        parts.view.focus.set(false);
        action.run();
    }
}
