package org.pecia.ui.find;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.pecia.editing.find.Hit;
import org.pecia.editing.find.Query;
import org.pecia.editing.merge.Anchor;
import org.pecia.editing.open.OpenDocument;
import org.pecia.editing.open.Place;
import org.pecia.editing.workspace.OpenWorkspace;
import org.pecia.ui.text.MarkdownArea;

/** Shows hits in the editor, in whichever document and section they are. */
public record FoundInEditor(OpenWorkspace workspace, MarkdownArea area) implements FindModel.Editor {
    @Override
    public Anchor selection() {
        return workspace.document().map(open -> open.caret().inSection()).orElse(new Anchor("", 0, 0));
    }

    @Override
    public void mark(@Nullable Query query) {
        area.markFound(query);
    }

    @Override
    public void show(Hit hit) {

        Optional.ofNullable(hit.document())
                .or(() -> workspace.document().map(OpenDocument::id))
                .ifPresent(document -> workspace.open(
                        document,
                        new Place(
                                hit.section(),
                                text -> hit.in(text)
                                        .orElseGet(() -> Place.START.within().apply(text)))));
    }
}
