package org.pecia.ui.find;

import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import javafx.geometry.Pos;
import javafx.scene.control.Label;
import javafx.scene.control.ListCell;
import javafx.scene.control.ListView;
import javafx.scene.control.TextField;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import javafx.scene.layout.HBox;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.Ikon;
import org.kordamp.ikonli.feather.Feather;
import org.kordamp.ikonli.javafx.FontIcon;
import org.pecia.editing.find.Folding;
import org.pecia.editing.open.OpenDocument;
import org.pecia.editing.open.Place;
import org.pecia.editing.workspace.OpenWorkspace;
import org.pecia.ui.Command;
import org.pecia.ui.Controls;
import org.pecia.ui.Texts;
import org.pecia.ui.dialog.Dialogs;

/** One line that finds any document, section or command. After ">" it finds only commands. */
public final class QuickOpen extends VBox {
    private static final int MOST = 60;

    private record Choice(Ikon icon, String label, String detail, Runnable action) {}

    private final OpenWorkspace workspace;
    private final List<Choice> commands;
    private final TextField line = Controls.field("quick.line");
    private final ListView<Choice> list = new ListView<>();
    private Runnable close = () -> {};

    public static void open(OpenWorkspace workspace, Dialogs dialogs, List<Command> commands, String start) {
        workspace.attend();
        QuickOpen sheet = new QuickOpen(workspace, commands);
        sheet.close = dialogs.show(sheet, () -> sheet.close.run());
        sheet.line.setText(start);
        sheet.applyCss();
        sheet.line.requestFocus();
        sheet.line.end();
    }

    private QuickOpen(OpenWorkspace workspace, List<Command> all) {
        this.workspace = workspace;
        this.commands = all.stream()
                .filter(Command::enabled)
                .map(command -> new Choice(
                        Feather.CHEVRON_RIGHT,
                        label(command, all),
                        command.shortcut() == null ? "" : command.shortcut().getDisplayText(),
                        command.action()))
                .toList();
        setId("quick");
        setAccessibleText(Texts.get("go.quick"));
        StackPane.setAlignment(this, Pos.TOP_CENTER);
        list.setId("quick-choices");
        list.setAccessibleText(Texts.get("quick.choices"));
        list.setFocusTraversable(false);
        list.setPlaceholder(Controls.label(Texts.get("quick.none"), "quiet"));
        list.setCellFactory(view -> new Row());
        list.setOnMouseClicked(click -> choose());
        Runnable further = Controls.afterPause(150, this::lookFurther);
        line.textProperty().subscribe(text -> {
            look();
            further.run();
        });
        addEventFilter(KeyEvent.KEY_PRESSED, key -> {
            int step = key.getCode() == KeyCode.DOWN ? 1 : key.getCode() == KeyCode.UP ? -1 : 0;
            if (step != 0 && !list.getItems().isEmpty()) {
                key.consume();
                int index = Math.floorMod(
                        list.getSelectionModel().getSelectedIndex() + step,
                        list.getItems().size());
                list.getSelectionModel().select(index);
                list.scrollTo(Math.max(0, index - 5));
            } else if (key.getCode() == KeyCode.ENTER) {
                key.consume();
                choose();
            }
        });
        getChildren().addAll(line, list);
    }

    /** Outside their menus, the document's "Delete…" and the section's must say whose they are. */
    private static String label(Command command, List<Command> all) {
        String subject = command.key().replaceFirst("\\..*", "");
        return List.of("document", "section").contains(subject)
                        && all.stream()
                                .anyMatch(other -> !other.key().equals(command.key())
                                        && other.label().equals(command.label()))
                ? Texts.get("quick.of_" + subject, command.label())
                : command.label();
    }

    private void look() {
        boolean onlyCommands = line.getText().startsWith(">");
        String words = line.getText().substring(onlyCommands ? 1 : 0).strip();

        Stream<Choice> places = Stream.concat(
                workspace.catalogue().documents().stream()
                        .map(document -> new Choice(
                                Feather.FILE_TEXT,
                                document.name(),
                                Texts.get("quick.document"),
                                () -> workspace.open(document.id()))),
                workspace.outline().entries().stream()
                        .map(entry -> new Choice(
                                Feather.HASH, Texts.title(entry), entry.number(), () -> workspace.select(entry.id()))));
        list.getItems()
                .setAll(Stream.concat(onlyCommands ? Stream.empty() : places, commands.stream())
                        .filter(choice -> Folding.holdsAll(
                                choice.label() + (choice.icon() == Feather.HASH ? " " + choice.detail() : ""), words))
                        .sorted(Comparator.comparing(
                                choice -> !Folding.fold(choice.label()).startsWith(Folding.fold(words))))
                        .limit(MOST)
                        .toList());
        list.getSelectionModel().selectFirst();
    }

    /** The sections of the other documents come from the database, and so a moment later. */
    private void lookFurther() {
        String words = line.getText();
        if (!words.isBlank() && !words.startsWith(">")) {
            workspace.search().titles(words, found -> {
                if (words.equals(line.getText())) {
                    found.stream()
                            .filter(section -> !section.document()
                                    .equals(workspace
                                            .document()
                                            .map(OpenDocument::id)
                                            .orElse(null)))
                            .forEach(section -> list.getItems()
                                    .add(new Choice(
                                            Feather.HASH,
                                            section.title(),
                                            section.documentName(),
                                            () -> workspace.open(section.document(), Place.body(section.section())))));
                    list.getSelectionModel()
                            .select(Math.max(0, list.getSelectionModel().getSelectedIndex()));
                }
            });
        }
    }

    private void choose() {
        Choice choice = list.getSelectionModel().getSelectedItem();
        if (choice != null) {
            close.run();
            choice.action().run();
        }
    }

    private static final class Row extends ListCell<Choice> {
        @Override
        protected void updateItem(@Nullable Choice choice, boolean empty) {
            super.updateItem(choice, empty);
            setPrefWidth(0);
            setAccessibleText(choice == null ? null : choice.label() + ", " + choice.detail());
            setGraphic(
                    choice == null
                            ? null
                            : Controls.styled(
                                    new HBox(
                                            new FontIcon(choice.icon()),
                                            new Label(choice.label()),
                                            Controls.spacer(),
                                            Controls.whole(Texts.shortened(choice.detail(), 30), "quiet")),
                                    "line"));
        }
    }
}
