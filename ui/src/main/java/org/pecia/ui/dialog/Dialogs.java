package org.pecia.ui.dialog;

import java.time.Instant;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import javafx.beans.binding.Bindings;
import javafx.collections.FXCollections;
import javafx.scene.Node;
import javafx.scene.control.ComboBox;
import javafx.scene.control.DatePicker;
import javafx.scene.control.Label;
import javafx.scene.control.ListView;
import javafx.scene.control.TextArea;
import javafx.scene.control.TextField;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Region;
import javafx.scene.layout.StackPane;
import org.jspecify.annotations.Nullable;
import org.pecia.ui.Controls;
import org.pecia.ui.Texts;
import org.pecia.ui.Tone;

/** The one way to ask the writer something. A dialog covers its own window and blocks no thread. */
public final class Dialogs {
    private final StackPane layers;

    /** The first child of {@code layers} is the window's content. */
    public Dialogs(StackPane layers) {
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

    /** Asks the question whose texts start with {@code key}. Cancel has the focus, so a stray key agrees to nothing. */
    public void confirm(
            String key, Tone tone, List<String> details, @Nullable String quotation, Runnable yes, Runnable no) {
        Question question = new Question(this, key, tone, details, no);
        if (quotation != null) {
            TextArea quoted = Controls.styled(new TextArea(quotation), "quotation");
            quoted.setEditable(false);
            quoted.setWrapText(true);
            question.add(quoted);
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
        Question question = new Question(this, key, Tone.INFO, List.of(), cancelled);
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
        ComboBox<LocalTime> time = new ComboBox<>(FXCollections.observableList(IntStream.range(0, 48)
                .mapToObj(i -> LocalTime.MIN.plusMinutes(30L * i))
                .toList()));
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

    public FileDialogs files() {
        return new FileDialogs(layers.getScene().getWindow());
    }

    /** What is covered is disabled, which also keeps the keyboard inside the dialog. */
    private void enableTopLayer() {
        List<Node> all = layers.getChildren();
        all.forEach(layer -> layer.setDisable(!layer.equals(all.get(all.size() - 1))));
    }
}
