package org.pecia.ui.dialog;

import java.net.URI;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import javafx.beans.binding.Bindings;
import javafx.collections.FXCollections;
import javafx.event.EventTarget;
import javafx.scene.AccessibleRole;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.ComboBox;
import javafx.scene.control.ComboBoxBase;
import javafx.scene.control.DatePicker;
import javafx.scene.control.Label;
import javafx.scene.control.ListView;
import javafx.scene.control.TextArea;
import javafx.scene.control.TextField;
import javafx.scene.input.Clipboard;
import javafx.scene.input.DataFormat;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyCodeCombination;
import javafx.scene.input.KeyCombination;
import javafx.scene.input.KeyEvent;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Region;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.feather.Feather;
import org.pecia.editing.event.Notice;
import org.pecia.editing.system.OperatingSystem;
import org.pecia.ui.Controls;
import org.pecia.ui.Texts;
import org.pecia.ui.Tone;

/** The one way to ask the writer something. A dialog covers its own window and blocks no thread. */
public final class Dialogs {
    private static final KeyCombination ENTER = new KeyCodeCombination(KeyCode.ENTER);

    private final StackPane layers;
    private final Host host;
    private final Toasts toasts;

    /** The first child of {@code layers} is the window's content. */
    public Dialogs(StackPane layers, Host host, Toasts toasts) {
        this.host = host;
        this.toasts = toasts;
        this.layers = layers;
    }

    /** Shows a sheet above everything else, and returns the way to close it. */
    public Runnable show(Region sheet, Runnable onEscape) {
        Node focused = layers.getScene().getFocusOwner();
        StackPane scrim = Controls.styled(new StackPane(Controls.styled(sheet, "sheet")), "scrim");
        scrim.addEventFilter(KeyEvent.KEY_PRESSED, key -> {
            if (key.getCode() == KeyCode.ESCAPE) {
                key.consume();
                onEscape.run();
            }
        });
        layers.getChildren().add(scrim);
        enableTopLayer();
        sheet.setAccessibleRole(AccessibleRole.DIALOG);
        if (sheet.lookup(".sheet-title") instanceof Label title) {
            sheet.accessibleTextProperty().bind(title.textProperty());
        }
        // A control ignores keys until it has its skin, which it would get only with the next frame.
        sheet.applyCss();
        sheet.requestFocus();
        return () -> {
            if (layers.getChildren().remove(scrim)) {
                enableTopLayer();
                if (focused != null) {
                    focused.requestFocus();
                }
            }
        };
    }

    /** Shows a sheet that Escape cancels and Enter answers, wherever the focus is, unless Enter has a meaning there. */
    public Runnable show(Region sheet, Button cancel, Button answer) {
        sheet.addEventFilter(KeyEvent.KEY_PRESSED, key -> {
            if (ENTER.match(key) && !usesEnter(key.getTarget())) {
                key.consume();
                answer.fire();
            }
        });
        return show(sheet, cancel::fire);
    }

    /** Asks the question whose texts start with {@code key}. Cancel has the focus, so a stray key agrees to nothing. */
    public void confirm(
            String key, Tone tone, List<String> details, @Nullable String quotation, Runnable yes, Runnable no) {
        Question question = new Question(this, key, tone, details, no);
        if (quotation != null) {
            question.add(quotation(quotation));
        }
        question.ask(yes);
    }

    /** Asks for a line that is not blank. {@code objection} says what is wrong with one, or is empty. */
    public void askName(
            String key,
            String suggestion,
            UnaryOperator<String> objection,
            Consumer<String> chosen,
            Runnable cancelled) {
        askName(key, List.of(), suggestion, objection, chosen, cancelled);
    }

    public void askName(
            String key,
            List<String> details,
            String suggestion,
            UnaryOperator<String> objection,
            Consumer<String> chosen,
            Runnable cancelled) {
        Question question = new Question(this, key, Tone.INFO, details, cancelled);
        TextField name = question.line(suggestion);
        question.objectTo(name.textProperty().map(text -> text.isBlank() ? " " : objection.apply(text)));
        question.ask(() -> chosen.accept(name.getText()));
    }

    public void askName(String key, String suggestion, Consumer<String> chosen) {
        askName(key, suggestion, name -> "", chosen, () -> {});
    }

    /** Asks for a short message, which may be empty. */
    public void askMessage(String key, List<String> details, Consumer<String> written) {
        Question question = new Question(this, key, Tone.INFO, details, () -> {});
        TextField message = question.line("");
        question.objectTo(message.textProperty().map(text -> text.length() > 500 ? Texts.get("message.long") : ""));
        question.ask(() -> written.accept(message.getText().strip()));
    }

    /** Asks for one of a list, whose first is selected. */
    public <T> void choose(String key, List<T> options, Function<T, String> wording, Consumer<T> chosen) {
        Question question = new Question(this, key, Tone.INFO, List.of(), () -> {});
        ListView<String> list = new ListView<>(
                FXCollections.observableList(options.stream().map(wording).toList()));
        list.setId("options");
        list.setAccessibleText(Texts.get(key + ".title"));
        list.setPlaceholder(new Label(Texts.get("options.none")));
        list.setFixedCellSize(32);
        list.setPrefHeight(2 + 32 * Math.max(2, Math.min(8, options.size())));
        list.getSelectionModel().selectFirst();
        question.add(list);
        question.objectTo(
                list.getSelectionModel().selectedIndexProperty().map(index -> index.intValue() < 0 ? " " : ""));
        question.ask(() -> chosen.accept(options.get(list.getSelectionModel().getSelectedIndex())));
    }

    /** Asks for a day and a time, in the future. */
    public void askTime(String key, LocalDateTime suggestion, Consumer<Instant> chosen) {
        Question question = new Question(this, key, Tone.INFO, List.of(), () -> {});
        DatePicker day = new DatePicker(suggestion.toLocalDate());
        day.setEditable(false);
        Controls.name(day, Texts.get("time.day"));
        ComboBox<LocalTime> time = new ComboBox<>(FXCollections.observableList(IntStream.range(0, 48)
                .mapToObj(i -> LocalTime.MIN.plusMinutes(30L * i))
                .toList()));
        Controls.name(time, Texts.get("time.hour"));
        time.setValue(suggestion.toLocalTime().truncatedTo(ChronoUnit.HOURS));
        Supplier<Instant> moment = () -> day.getValue()
                .atTime(time.getValue())
                .atZone(ZoneId.systemDefault())
                .toInstant();
        question.add(new HBox(8, day, time));
        question.objectTo(Bindings.createStringBinding(
                () -> moment.get().isAfter(Instant.now()) ? "" : Texts.get("time.past"),
                day.valueProperty(),
                time.valueProperty()));
        question.ask(() -> chosen.accept(moment.get()));
    }

    /** Asks with fields of the caller's own. */
    public void ask(String key, List<String> details, List<Node> fields, Runnable yes, Runnable no) {
        Question question = new Question(this, key, Tone.INFO, details, no);
        fields.forEach(question::add);
        question.ask(yes);
    }

    /** Shows a sheet with a title, some content and a row of buttons, the last of which closes it. Returns the way to close it. */
    public Runnable present(String id, String title, List<Node> content, List<Node> buttons) {
        Button close = Controls.button("dialog.close", () -> {});
        HBox row = Controls.styled(new HBox(buttons.toArray(Node[]::new)), "sheet-buttons");
        row.getChildren().addAll(Controls.spacer(), close);
        VBox sheet = Controls.styled(new VBox(Controls.paragraph(title, "sheet-title")), "presented");
        sheet.setId(id);
        sheet.setMaxHeight(Region.USE_PREF_SIZE);
        sheet.getChildren().addAll(content);
        sheet.getChildren().add(row);
        Runnable closing = show(sheet, close::fire);
        close.setOnAction(event -> closing.run());
        return closing;
    }

    /** Tells the writer of something: in a corner, or in a sheet if it is long. */
    public void tell(Notice notice) {
        List<String> details = notice.details();
        if (notice.kind() == Notice.Kind.FAULT) {
            showFault(details.get(0), details.get(1));
        } else if (notice.kind() == Notice.Kind.WARNINGS && details.get(0).contains("\n")) {
            present("warnings", Texts.get("warnings.title"), List.of(quotation(details.get(0))), List.of());
        } else {
            toasts.show(notice);
        }
    }

    public void tell(Tone tone, String message) {
        toasts.show(tone, message);
    }

    public void connect() {
        host.connect();
    }

    public List<Path> chooseFiles(Host.Files kind) {
        return host.chooseFiles(layers.getScene().getWindow(), kind);
    }

    public Optional<Path> chooseFolder() {
        return host.chooseFolder(layers.getScene().getWindow());
    }

    public Optional<Path> chooseToSave(String name, String extension) {
        return host.chooseToSave(layers.getScene().getWindow(), name, extension);
    }

    public void browse(URI address) {
        host.browse(address, () -> tell(Tone.WARNING, Texts.get("link.failed", address)));
    }

    /** One at a time, as a fault may repeat with every frame. */
    private void showFault(String message, String trace) {
        if (layers.lookup("#fault") == null) {
            String details = message + "\n"
                    + System.getProperty("java.version") + ", " + OperatingSystem.describe()
                    + "\n\n" + trace;
            present(
                    "fault",
                    Texts.get("fault.title"),
                    List.of(Controls.paragraph(Texts.get("fault.text"), "sheet-text"), quotation(details)),
                    List.of(Controls.button(
                            "fault.copy",
                            Feather.COPY,
                            () -> Clipboard.getSystemClipboard().setContent(Map.of(DataFormat.PLAIN_TEXT, details)))));
        }
    }

    private static boolean usesEnter(EventTarget focused) {
        return focused instanceof Button
                || focused instanceof TextArea
                || (focused instanceof ComboBoxBase<?> box && box.isShowing());
    }

    private static TextArea quotation(String text) {
        TextArea quoted = Controls.styled(new TextArea(text), "quotation");
        quoted.setEditable(false);
        quoted.setWrapText(true);
        Controls.name(quoted, Texts.get("dialog.details"));
        return quoted;
    }

    /** What is covered is disabled, which also keeps the keyboard inside the dialog. */
    private void enableTopLayer() {
        List<Node> all = layers.getChildren();
        all.forEach(layer -> layer.setDisable(!layer.equals(all.get(all.size() - 1))));
    }
}
