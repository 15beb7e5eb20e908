package org.pecia.ui.editor;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import org.kordamp.ikonli.feather.Feather;
import org.pecia.editing.desk.Desk;
import org.pecia.editing.desk.Navigator;
import org.pecia.editing.desk.SectionEdit;
import org.pecia.editing.document.DocumentInfo;
import org.pecia.editing.draft.Draft;
import org.pecia.ui.Banner;
import org.pecia.ui.Command;
import org.pecia.ui.DeskEvents;
import org.pecia.ui.Texts;
import org.pecia.ui.Tone;
import org.pecia.ui.dialog.Dialogs;

/** Offers the drafts that a crash, or leaving a section, has left behind, one at a time. */
final class DraftOffers {
    private static final int PREVIEW_CHARACTERS = 5000;

    private final Desk desk;
    private final DeskEvents events;
    private final Dialogs dialogs;
    /** For each draft that was put off, the edit during which that happened. Its own section offers it again. */
    private final Map<UUID, Optional<SectionEdit>> putOff = new HashMap<>();

    DraftOffers(Desk desk, DeskEvents events, Dialogs dialogs) {
        this.desk = desk;
        this.events = events;
        this.dialogs = dialogs;
    }

    Optional<Banner.Offer> offer() {
        Navigator navigator = desk.navigator();
        return desk.offeredDrafts().stream()
                .filter(draft -> !putOff.containsKey(draft.id())
                        || (navigator
                                        .selectedSection()
                                        .equals(Optional.of(draft.base().first().id()))
                                && !navigator.edit().equals(putOff.get(draft.id()))))
                .findFirst()
                .map(this::describe);
    }

    private Banner.Offer describe(Draft draft) {
        return Banner.Offer.of(
                Tone.INFO,
                Feather.HARD_DRIVE,
                "drafts",
                List.of(
                        new Command(
                                "drafts.restore", true, () -> desk.navigator().restore(draft)),
                        new Command(
                                "drafts.discard",
                                true,
                                () -> dialogs.confirm(
                                        "drop",
                                        Tone.DANGER,
                                        List.of(),
                                        Texts.shortened(draft.text(), PREVIEW_CHARACTERS),
                                        () -> desk.drafts().remove(draft.id()),
                                        () -> {})),
                        new Command("drafts.later", true, () -> {
                            putOff.put(draft.id(), desk.navigator().edit());
                            events.changed();
                        })),
                desk.catalogue()
                        .document(draft.document())
                        .map(DocumentInfo::name)
                        .orElse(""),
                Texts.time(draft.written()),
                desk.offeredDrafts().size() - 1,
                Texts.title(draft.base().first().title()));
    }
}
