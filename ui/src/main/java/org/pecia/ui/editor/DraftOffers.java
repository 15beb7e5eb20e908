package org.pecia.ui.editor;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import javafx.beans.value.ObservableValue;
import org.kordamp.ikonli.feather.Feather;
import org.pecia.editing.desk.Desk;
import org.pecia.editing.desk.SectionEdit;
import org.pecia.editing.document.DocumentInfo;
import org.pecia.editing.draft.Draft;
import org.pecia.ui.Banner;
import org.pecia.ui.DeskEvents;
import org.pecia.ui.Texts;
import org.pecia.ui.Tone;
import org.pecia.ui.dialog.Dialogs;

/** Offers the drafts that a crash, or leaving a section, has left behind, one at a time. */
public final class DraftOffers {
    private static final String RESTORE = "drafts.restore";
    private static final String DISCARD = "drafts.discard";
    private static final String LATER = "drafts.later";
    private static final int PREVIEW_CHARACTERS = 5000;

    private final Desk desk;
    private final DeskEvents events;
    private final Dialogs dialogs;
    /** For each draft that was put off, the edit during which that happened. Its own section offers it again. */
    private final Map<UUID, Optional<SectionEdit>> putOff = new HashMap<>();

    final ObservableValue<Optional<Banner.Message>> banner;

    public DraftOffers(Desk desk, DeskEvents events, Dialogs dialogs) {
        this.desk = desk;
        this.events = events;
        this.dialogs = dialogs;
        this.banner = events.watch(() -> next().map(this::describe));
    }

    void act(String action) {
        next().ifPresent(draft -> {
            switch (action) {
                case RESTORE -> desk.restore(draft);
                case DISCARD ->
                    dialogs.confirm(
                            "drop",
                            Tone.DANGER,
                            List.of(),
                            Texts.shortened(draft.text(), PREVIEW_CHARACTERS),
                            () -> desk.drafts().remove(draft.id()),
                            () -> {});
                default -> putOff.put(draft.id(), Optional.ofNullable(desk.edit()));
            }
            events.changed();
        });
    }

    private Optional<Draft> next() {
        return desk.offeredDrafts().stream()
                .filter(draft -> !putOff.containsKey(draft.id())
                        || (draft.base().first().id().equals(desk.selectedSection())
                                && !Optional.ofNullable(desk.edit()).equals(putOff.get(draft.id()))))
                .findFirst();
    }

    private Banner.Message describe(Draft draft) {
        String document = desk.catalogue()
                .document(draft.document())
                .map(DocumentInfo::name)
                .orElse("");
        return new Banner.Message(
                Tone.INFO,
                Feather.HARD_DRIVE,
                Texts.get("drafts.title", Texts.title(draft.base().first().title())),
                Texts.get(
                        "drafts.text",
                        document,
                        Texts.time(draft.written()),
                        desk.offeredDrafts().size() - 1),
                List.of(RESTORE, DISCARD, LATER));
    }
}
