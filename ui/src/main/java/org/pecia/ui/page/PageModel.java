package org.pecia.ui.page;

import com.google.gson.Gson;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.value.ObservableValue;
import org.jspecify.annotations.Nullable;
import org.pecia.editing.Tasks;
import org.pecia.editing.document.DocumentInfo;
import org.pecia.editing.document.DocumentText;
import org.pecia.editing.document.SectionText;
import org.pecia.editing.event.Changed;
import org.pecia.editing.event.Notice;
import org.pecia.editing.lease.Connectivity;
import org.pecia.editing.lease.Presence;
import org.pecia.editing.library.LinkCheck;
import org.pecia.editing.open.OpenDocument;
import org.pecia.editing.open.ShownSection;
import org.pecia.editing.render.Address;
import org.pecia.editing.review.PageSelection;
import org.pecia.editing.workspace.OpenWorkspace;
import org.pecia.ui.Badge;
import org.pecia.ui.Events;
import org.pecia.ui.Texts;
import org.pecia.ui.Tone;
import org.pecia.ui.ViewState;
import org.pecia.ui.dialog.Dialogs;
import org.pecia.ui.text.Highlighting;

/** What the page shows: the saved text or the editor's. It answers the page's messages with calls. */
final class PageModel {
    private record Mark(String initials, String colour, boolean mine, boolean reserved, String description) {}

    /** The words that are selected in the reading view. */
    final ObjectProperty<@Nullable PageSelection> selection = new SimpleObjectProperty<>();

    private final OpenWorkspace workspace;
    private final ViewState view;
    private final Dialogs dialogs;
    private final Tasks tasks;
    private final Typesetter typesetter;

    private final Consumer<String> page;
    private final ObservableValue<DocumentText> text;
    /** What is on the page, apart from its text. When that changes, the page starts afresh. */
    private Object subject = "";

    private @Nullable UUID readAt;
    private @Nullable String wantedAnchor;
    private boolean busy;
    private boolean again;

    PageModel(
            OpenWorkspace workspace,
            Events events,
            ViewState view,
            Dialogs dialogs,
            Highlighting highlighting,
            Tasks tasks,
            Consumer<String> page) {
        this.workspace = workspace;
        this.view = view;
        this.dialogs = dialogs;
        this.tasks = tasks;
        this.typesetter = new Typesetter(highlighting.parser());

        this.page = page;
        page.accept(Page.call(
                "words",
                Stream.of("edit", "view", "load", "missing")
                        .collect(Collectors.toMap(key -> key, key -> Texts.get("page." + key)))));

        text = events.watch(
                () -> workspace.document().map(open -> open.saved().whole()).orElse(DocumentText.EMPTY),
                Changed.SAVED_TEXT);
        List.of(text, view.mode, view.focus).forEach(value -> value.subscribe((before, now) -> update()));
        events.watch(() -> workspace.presence().holds(), Changed.HOLDERS)
                .subscribe(holds -> page.accept(Page.call(
                        "holders",
                        holds.entrySet().stream()
                                .collect(Collectors.toMap(
                                        Map.Entry::getKey,
                                        held -> held.getValue().stream()
                                                .map(this::mark)
                                                .toList())))));
        events.watch(workspace::section, Changed.SECTION).subscribe((before, now) -> followOutline());
        events.watch(() -> workspace.connection().state() == Connectivity.ONLINE, Changed.CONNECTION)
                .subscribe((before, now) -> page.accept(Page.call("forgetPictures", false)));
        update();
    }

    /** Lays the page out again. Changes that come meanwhile are answered by one more layout. */
    void update() {
        again = busy;

        boolean reading = isReading();
        if (busy || view.shownMode() == ViewState.Mode.WRITE) {
            return;
        }
        busy = true;
        DocumentText whole = text.getValue();
        List<ShownSection> typed =
                workspace.document().map(open -> open.text().sections()).orElse(List.of());
        Object shown = List.of(workspace.document(), reading, whole.sections().isEmpty());
        tasks.run(
                () -> reading ? typesetter.whole(whole) : typesetter.preview(whole, typed),
                call -> {
                    busy = false;
                    boolean fresh = !shown.equals(subject);
                    if (fresh) {
                        subject = shown;
                        readAt = null;
                        selection.set(null);
                        page.accept(Page.call("clear", reading));
                    }
                    page.accept(call);
                    if (fresh) {
                        followOutline();
                    }
                    if (again) {
                        update();
                    } else if (wantedAnchor != null && !whole.sections().isEmpty()) {
                        goTo(wantedAnchor);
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
                                        () -> found.map(raster -> Page.call(
                                                        "picture",
                                                        value,
                                                        raster.picture().dataUri(),
                                                        raster.width()))
                                                .orElse(Page.call("noPicture", value, "")),
                                        page,
                                        failure -> {}),
                                problem -> page.accept(Page.call("noPicture", value, problem)));
            case "link" -> follow(Address.of(value));
            case "at" -> {
                if (isReading()) {
                    readAt = UUID.fromString(value);
                    workspace.select(readAt);
                }
            }
            case "selected" -> select(new Gson().fromJson(value, String[].class));
            case "edit" -> {
                view.write();
                workspace.select(UUID.fromString(value));
                workspace
                        .document()
                        .filter(OpenDocument::isWritable)
                        .map(OpenDocument::edits)
                        .ifPresent(edits -> edits.hold(edits.currentSections()));
            }
            default -> throw new IllegalArgumentException(kind);
        }
    }

    /** The message has a part's id, and its text before, in and after the selection. With no selection it is empty. */
    private void select(String[] message) {
        selection.set(null);
        if (isReading() && message.length > 0) {
            List<SectionText> sections = text.getValue().sections();
            // Footnotes are shown outside any section, and go with the one that is being read.
            String id = message[0].equals(Typesetter.NOTES) ? String.valueOf(readAt) : message[0];
            sections.stream()
                    .filter(section -> section.id().toString().equals(id))
                    .findAny()
                    .ifPresent(section -> {
                        selection.set(new PageSelection(section, message[1], message[2], message[3]));
                        readAt = section.id();
                        workspace.select(readAt);
                    });
        }
    }

    private boolean isReading() {
        return view.mode.get() == ViewState.Mode.READ;
    }

    private void followOutline() {
        workspace
                .section()
                .filter(section -> isReading() && !section.equals(readAt))
                .ifPresent(section -> {
                    readAt = section;
                    page.accept(Page.call("goTo", section, ""));
                });
    }

    private void follow(Address address) {
        if (address instanceof Address.Web web) {
            dialogs.browse(web.uri());
        } else if (address instanceof Address.Mail mail) {
            dialogs.browse(mail.uri());
        } else if (address instanceof Address.Local local) {
            DocumentInfo here = workspace.catalogue().selected().orElse(null);
            Optional<DocumentInfo> target = here == null || local.path().isEmpty()
                    ? Optional.ofNullable(here)
                    : LinkCheck.target(workspace.catalogue().documents(), here.name(), local.path());
            if (target.isEmpty()) {
                dialogs.tell(Tone.QUIET, Texts.get("link.nowhere", local.path()));
            } else if (target.get().equals(here)) {
                goTo(local.anchor());
            } else {
                workspace.open(target.get().id());
                wantedAnchor = local.anchor().isEmpty() ? null : local.anchor();
            }
        }
    }

    private void goTo(String anchor) {
        wantedAnchor = null;
        tasks.run(
                () -> typesetter.locate(anchor),
                found -> found.ifPresentOrElse(
                        place -> {
                            UUID section = place.section();
                            if (section != null) {
                                readAt = section;
                                workspace.select(section);
                            }
                            page.accept(place.call());
                        },
                        () -> dialogs.tell(Tone.QUIET, Texts.get("link.nowhere", "#" + anchor))),
                failure -> dialogs.tell(Notice.of(failure)));
    }

    private Mark mark(Presence.Hold hold) {
        Badge badge = Badge.holding(workspace, hold.holder());
        return new Mark(badge.initials(), badge.colour(), badge.mine(), badge.reserved(), badge.description());
    }
}
