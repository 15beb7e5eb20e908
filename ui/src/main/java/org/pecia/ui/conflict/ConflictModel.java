package org.pecia.ui.conflict;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import org.pecia.editing.merge.Comparison;
import org.pecia.editing.merge.Resolution;
import org.pecia.editing.text.Lines;
import org.pecia.ui.Texts;

/** One merge while the writer works on it. */
public final class ConflictModel {
    /** What the dialog and its two sides are called. {@code buttons} starts the keys of its buttons' texts. */
    public record Words(String title, String mine, String theirs, String buttons) {}

    final Words words;

    /** The merge, between the text that stands around it. */
    final List<Comparison> rows;

    final ObjectProperty<List<Resolution.Place>> places = new SimpleObjectProperty<>();
    final StringProperty result = new SimpleStringProperty();
    final BooleanProperty showBase = new SimpleBooleanProperty();
    private final Resolution resolution;
    private final Consumer<String> keep;
    private boolean typedIn;

    /** {@code keep} hears of the result whenever it holds words of the writer's own. */
    ConflictModel(Words words, List<Comparison> rows, Resolution resolution, Consumer<String> keep) {
        this.words = words;
        this.rows = rows;
        this.resolution = resolution;
        this.keep = keep;
        publish();
    }

    /** The words on a choice's button. Between a document and a file, nothing is "mine". */
    String label(Resolution.Choice choice) {
        boolean named = !words.mine().equals(Texts.get("conflict.mine"));
        return named && choice == Resolution.Choice.MINE
                ? words.mine()
                : named && choice == Resolution.Choice.THEIRS ? words.theirs() : Texts.get(Texts.key("choice", choice));
    }

    int open() {
        return resolution.open();
    }

    void choose(int index, Resolution.Choice choice) {
        resolution.choose(index, choice);
        publish();
    }

    void type(String text) {
        typedIn = true;
        resolution.type(text);
        publish();
    }

    /** The line of the result in which an offset lies. */
    int lineOf(int offset) {
        return Lines.count(result.get().substring(0, offset));
    }

    /** A style class for each line of the result that belongs to a conflict. */
    Map<Integer, String> lineMarks() {
        Map<Integer, String> marks = new HashMap<>();
        for (Resolution.Place place : places.get()) {
            if (place.end() > place.start()) {
                IntStream.rangeClosed(lineOf(place.start()), lineOf(place.end() - 1))
                        .forEach(line -> marks.put(
                                line, place.choice() == Resolution.Choice.OPEN ? "open-line" : "decided-line"));
            }
        }
        return marks;
    }

    private void publish() {
        result.set(resolution.text());
        places.set(resolution.places());
        if (typedIn) {
            keep.accept(resolution.text());
        }
    }
}
