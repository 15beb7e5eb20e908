package org.pecia.ui.text;

import java.io.ByteArrayInputStream;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import javafx.scene.image.Image;
import org.jspecify.annotations.Nullable;
import org.pecia.editing.workspace.OpenWorkspace;
import org.pecia.ui.Texts;
import org.pecia.ui.drawing.PictureCache;

/** Reads and decodes the open document's images in the background, as of a revision or with null as they are now. */
record PictureLoader(
        OpenWorkspace workspace,
        Highlighting highlighting,
        UnaryOperator<String> unfold,
        Supplier<@Nullable Long> revision)
        implements PictureCache.Loader {
    @Override
    public void load(String address, boolean fromWeb, Consumer<PictureCache.State> done) {
        Consumer<String> failed = problem -> done.accept(new PictureCache.State(null, 0, problem));
        workspace
                .transfers()
                .loadImage(
                        unfold.apply(address),
                        revision.get(),
                        fromWeb,
                        found -> found.ifPresentOrElse(
                                raster -> highlighting
                                        .tasks()
                                        .run(
                                                () -> new PictureCache.State(
                                                        new Image(new ByteArrayInputStream(
                                                                raster.picture().bytes())),
                                                        raster.width(),
                                                        ""),
                                                done,
                                                failure -> failed.accept(failure.getMessage())),
                                () -> failed.accept(Texts.get("page.missing"))),
                        failed);
    }
}
