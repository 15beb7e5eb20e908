package org.pecia.ui.conflict;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import org.pecia.editing.document.SectionText;
import org.pecia.editing.edit.Conflict;
import org.pecia.editing.edit.Input;
import org.pecia.editing.edit.SectionEdit;
import org.pecia.editing.merge.Comparison;
import org.pecia.editing.merge.Resolution;
import org.pecia.editing.open.OpenDocument;
import org.pecia.editing.text.Lines;
import org.pecia.editing.workspace.OpenWorkspace;
import org.pecia.ui.Texts;
import org.pecia.ui.dialog.Dialogs;

/** One conflict while the writer works on it. */
final class ConflictModel {
    private final OpenWorkspace workspace;
    private final Dialogs dialogs;
    private final OpenDocument document;
    private final SectionEdit edit;
    private final Conflict conflict;
    private final Resolution resolution;
    private boolean typedIn;
    final ObjectProperty<List<Resolution.Place>> places = new SimpleObjectProperty<>();
    final StringProperty result = new SimpleStringProperty();
    final BooleanProperty showBase = new SimpleBooleanProperty();

    ConflictModel(OpenWorkspace workspace, Dialogs dialogs, Conflict conflict) {
        this.workspace = workspace;
        this.dialogs = dialogs;
        this.document = workspace.document().orElseThrow();
        this.edit = document.edits().current().orElseThrow();
        this.conflict = conflict;
        this.resolution = conflict.newResolution();
        publish();
    }

    /** The merge, between the rest of the section that it opens on. */
    List<Comparison> rows() {
        return Stream.of(
                        List.of(Comparison.unchanged(conflict.scope().before())),
                        conflict.rows(),
                        List.of(Comparison.unchanged(conflict.scope().after())))
                .flatMap(List::stream)
                .toList();
    }

    String title() {
        Conflict.Scope scope = conflict.scope();
        String author = workspace.people().name(conflict.theirs().newest().author());
        if (conflict.suggestion() != null) {
            return Texts.get(
                    "conflict.suggestion.title",
                    workspace.people().name(conflict.suggestion().author()),
                    Texts.title(scope.title()));
        }
        if (conflict.removed()) {
            return Texts.get(
                    "conflict.removed.title", Texts.title(edit.base().first().title()));
        }
        return conflict.theirs().sections().size() == 1
                ? Texts.get("conflict.title", author, Texts.title(scope.title()))
                : Texts.get(
                        "conflict.scope.title",
                        author,
                        scope.number().isEmpty()
                                ? Texts.get("conflict.scope.document")
                                : scope.number() + " “" + scope.title() + "”");
    }

    String explanation() {
        return conflict.removed() ? Texts.get("conflict.removed.text") : Texts.get("conflict.text", open());
    }

    String theirName() {
        SectionText newest = conflict.theirs().newest();
        return conflict.suggestion() != null
                ? Texts.get(
                        "conflict.suggestion.theirs",
                        workspace.people().name(conflict.suggestion().author()))
                : Texts.get(
                        "conflict.theirs", workspace.people().name(newest.author()), String.valueOf(newest.revision()));
    }

    /** The start of the keys of the two buttons. */
    String buttons() {
        return conflict.suggestion() != null ? "conflict.suggestion" : "conflict";
    }

    boolean isRemoved() {
        return conflict.removed();
    }

    void restore() {
        document.structure().restoreAndSave(edit);
    }

    void placeElsewhere() {
        dialogs.choose(
                "elsewhere",
                workspace.outline().entries(),
                entry -> entry.number() + "  " + Texts.title(entry),
                entry -> document.structure().placeElsewhere(edit, entry.id()));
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
            edit.handle(new Input.Resolved(resolution.text()));
        }
    }

    void cancel() {
        edit.handle(Input.Plain.CANCEL_CONFLICT);
    }

    private void publish() {
        result.set(resolution.text());
        places.set(resolution.places());
        if (typedIn) {
            edit.keepResolution(resolution.text());
        }
    }
}
