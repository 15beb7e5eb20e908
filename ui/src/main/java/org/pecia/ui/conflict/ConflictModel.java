package org.pecia.ui.conflict;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import org.pecia.editing.desk.Conflict;
import org.pecia.editing.desk.SectionEdit;
import org.pecia.editing.document.SectionText;
import org.pecia.editing.merge.Comparison;
import org.pecia.editing.merge.Resolution;
import org.pecia.editing.text.Lines;

/** One conflict while the writer works on it. */
final class ConflictModel {
    private final SectionEdit edit;
    private final Conflict conflict;
    private final Resolution resolution;
    private boolean typedIn;
    final ObjectProperty<List<Resolution.Place>> places = new SimpleObjectProperty<>();
    final StringProperty result = new SimpleStringProperty();
    final BooleanProperty showBase = new SimpleBooleanProperty();

    ConflictModel(SectionEdit edit, Conflict conflict) {
        this.edit = edit;
        this.conflict = conflict;
        this.resolution = conflict.newResolution();
        publish();
    }

    List<Comparison> rows() {
        return conflict.rows();
    }

    SectionText theirs() {
        return conflict.theirs().newest();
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

    void save() {
        if (open() == 0) {
            edit.resolve(resolution.text());
        }
    }

    void cancel() {
        edit.cancelSave();
    }

    private void publish() {
        result.set(resolution.text());
        places.set(resolution.places());
        if (typedIn) {
            edit.keepResolution(resolution.text());
        }
    }
}
