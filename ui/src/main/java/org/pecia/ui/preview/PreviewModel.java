package org.pecia.ui.preview;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.pecia.editing.Tasks;
import org.pecia.editing.document.DocumentText;
import org.pecia.editing.event.Changed;
import org.pecia.editing.event.Notice;
import org.pecia.editing.lease.Connectivity;
import org.pecia.editing.open.OpenDocument;
import org.pecia.editing.open.ShownSection;
import org.pecia.editing.render.Rendering;
import org.pecia.editing.workspace.OpenWorkspace;
import org.pecia.ui.Events;
import org.pecia.ui.Texts;
import org.pecia.ui.dialog.Dialogs;
import org.pecia.ui.links.LinkFollower;

/** Keeps the preview in step with the text on the page, and answers its messages with calls. */
final class PreviewModel {
    private final OpenWorkspace workspace;
    private final Dialogs dialogs;
    private final LinkFollower links;
    private final Tasks tasks;
    private final Typesetter typesetter;
    private final Consumer<String> page;
    private Optional<OpenDocument> shown = Optional.empty();
    private boolean busy;
    private boolean again;

    PreviewModel(OpenWorkspace workspace, Events events, LinkFollower links, Tasks tasks, Consumer<String> page) {
        this.workspace = workspace;
        this.dialogs = links.dialogs();
        this.links = links;
        this.tasks = tasks;
        this.typesetter = new Typesetter(links.highlighting().parser());
        this.page = page;
        page.accept(WebPage.call(
                "words",
                Stream.of("load", "missing").collect(Collectors.toMap(key -> key, key -> Texts.get("page." + key)))));
        events.watch(() -> workspace.connection().state() == Connectivity.ONLINE, Changed.CONNECTION)
                .subscribe((before, now) -> page.accept(WebPage.call("forgetPictures", false)));
    }

    /** Formulas are pictures in the colour of the text, so they are drawn again. */
    void setDark(boolean dark) {
        page.accept(WebPage.call("theme", dark));
        typesetter.setDark(dark);
        if (shown.isPresent() || busy) {
            update();
        }
    }

    /** Lays the preview out again. Changes that come meanwhile are answered by one more layout. */
    void update() {
        again = busy;
        if (busy) {
            return;
        }
        busy = true;
        Optional<OpenDocument> document = workspace.document();
        DocumentText saved = document.map(open -> open.saved().whole()).orElse(DocumentText.EMPTY);
        List<ShownSection> typed = document.map(open -> open.text().sections()).orElse(List.of());
        tasks.run(
                () -> typesetter.preview(saved, typed),
                call -> {
                    busy = false;
                    if (!document.equals(shown)) {
                        shown = document;
                        page.accept(WebPage.call("clear"));
                    }
                    page.accept(call);
                    if (again) {
                        update();
                    }
                },
                failure -> {
                    busy = false;
                    dialogs.tell(Notice.of(failure));
                });
    }

    void hear(String kind, String value) {
        switch (kind) {
            case "need" -> tasks.run(() -> typesetter.fill(value), page, failure -> dialogs.tell(Notice.of(failure)));
            case "picture", "remote" ->
                workspace
                        .transfers()
                        .loadImage(
                                typesetter.address(value),
                                kind.equals("remote"),
                                found -> tasks.run(
                                        () -> found.map(raster -> WebPage.call(
                                                        "picture",
                                                        value,
                                                        raster.picture().dataUri(),
                                                        raster.width()))
                                                .orElse(WebPage.call("noPicture", value, "")),
                                        page,
                                        failure -> {}),
                                problem -> page.accept(WebPage.call("noPicture", value, problem)));
            case "link" -> {
                if (value.startsWith("#" + Rendering.NOTE)) {
                    page.accept(WebPage.call("goTo", Typesetter.NOTES, value.substring(1)));
                } else {
                    links.follow(value);
                }
            }
            default -> throw new IllegalArgumentException(kind);
        }
    }
}
