package org.pecia.ui.find;

import java.util.UUID;
import javafx.application.Platform;
import org.jspecify.annotations.Nullable;
import org.pecia.editing.desk.Desk;
import org.pecia.editing.find.Hit;
import org.pecia.editing.find.Query;
import org.pecia.editing.merge.Anchor;
import org.pecia.ui.ViewState;
import org.pecia.ui.text.MarkdownArea;

/** Shows hits in the editor, in whichever document and section they are. */
public record FoundInEditor(Desk desk, MarkdownArea area, ViewState view) implements FindModel.Editor {
    @Override
    public Anchor selection() {
        return area.selectedPassage()
                .orElseGet(() -> new Anchor(area.content(), area.caretInContent(), area.caretInContent()));
    }

    @Override
    public void mark(@Nullable Query query) {
        area.markFound(query);
    }

    @Override
    public void show(Hit hit) {
        UUID document =
                hit.document() != null ? hit.document() : desk.navigator().selectedDocument();
        if (document != null) {
            if (hit.document() == null) {
                view.write();
            }
            // Later, as the editor puts its caret below the heading when a section arrives.
            desk.navigator()
                    .open(
                            document,
                            hit.section(),
                            edit -> Platform.runLater(() -> hit.in(area.content())
                                    .ifPresent(place -> area.select(place.start(), place.end()))));
        }
    }
}
