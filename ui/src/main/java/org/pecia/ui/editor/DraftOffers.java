package org.pecia.ui.editor;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import org.kordamp.ikonli.feather.Feather;
import org.pecia.editing.document.DocumentInfo;
import org.pecia.editing.draft.Draft;
import org.pecia.editing.event.Changed;
import org.pecia.editing.workspace.OpenWorkspace;
import org.pecia.ui.Banner;
import org.pecia.ui.Command;
import org.pecia.ui.Events;
import org.pecia.ui.Texts;
import org.pecia.ui.Tone;
import org.pecia.ui.dialog.Dialogs;

/** Offers the drafts that a crash, or leaving a document, has left behind, one at a time. */
final class DraftOffers {
    private static final int PREVIEW_CHARACTERS = 5000;

    private final OpenWorkspace workspace;
    private final Events events;
    private final Dialogs dialogs;

    /** Going to a draft's own section offers it again. */
    private final Set<UUID> putOff = new HashSet<>();

    DraftOffers(OpenWorkspace workspace, Events events, Dialogs dialogs) {
        this.workspace = workspace;
        this.events = events;
        this.dialogs = dialogs;
        events.watch(workspace::section, Changed.SECTION)
                .subscribe(section -> workspace.offeredDrafts().stream()
                        .filter(draft ->
                                section.equals(Optional.of(draft.base().first().id())))
                        .forEach(draft -> putOff.remove(draft.id())));
    }

    Optional<Banner.Offer> offer() {
        return workspace.offeredDrafts().stream()
                .filter(draft -> !putOff.contains(draft.id()))
                .findFirst()
                .map(this::describe);
    }

    private Banner.Offer describe(Draft draft) {
        Optional<DocumentInfo> document = workspace.catalogue().document(draft.document());
        String name = document.map(DocumentInfo::name).orElse(draft.name());
        UnsavedWords words = new UnsavedWords(workspace, dialogs, name, draft.text());
        return Banner.Offer.of(
                Tone.INFO,
                Feather.HARD_DRIVE,
                document.isPresent() ? "drafts" : name.isEmpty() ? "drafts.unknown" : "drafts.stranded",
                List.of(
                        new Command("drafts.restore", document.isPresent(), () -> workspace.restore(draft)),
                        new Command("drafts.copy", document.isEmpty(), words::copy),
                        new Command("drafts.save", document.isEmpty(), words::save),
                        new Command(
                                "drafts.discard",
                                true,
                                () -> dialogs.confirm(
                                        "drop",
                                        Tone.DANGER,
                                        List.of(),
                                        Texts.shortened(draft.text(), PREVIEW_CHARACTERS),
                                        () -> workspace.drafts().remove(draft.id()),
                                        () -> {})),
                        new Command("drafts.later", true, () -> {
                            putOff.add(draft.id());
                            events.accept(Changed.DRAFTS);
                        })),
                name,
                Texts.time(draft.written()),
                workspace.offeredDrafts().size() - 1,
                Texts.title(draft.base().first().title()));
    }
}
