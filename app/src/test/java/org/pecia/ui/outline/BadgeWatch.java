package org.pecia.ui.outline;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import javafx.beans.property.SimpleObjectProperty;
import org.pecia.editing.workspace.OpenWorkspace;
import org.pecia.ui.Events;

/** Lets a benchmark see the outline's view model. */
public final class BadgeWatch {
    private BadgeWatch() {}

    /** Tells the titles of the rows that have a badge, whenever the rows change. */
    public static void watch(OpenWorkspace workspace, Events events, Consumer<List<String>> badged) {
        new OutlineModel(workspace, events, new SimpleObjectProperty<>(Optional.empty()))
                .rows()
                .subscribe(rows -> badged.accept(rows.stream()
                        .filter(row -> !row.badges().isEmpty())
                        .map(OutlineModel.Row::title)
                        .toList()));
    }
}
