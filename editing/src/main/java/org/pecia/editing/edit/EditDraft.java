package org.pecia.editing.edit;

import static java.util.Objects.requireNonNullElseGet;

import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.pecia.editing.document.Outline;
import org.pecia.editing.document.Passage;
import org.pecia.editing.draft.Draft;
import org.pecia.editing.draft.Drafts;
import org.pecia.editing.event.Notice;
import org.pecia.editing.store.Attempt;

/** Mirrors whatever is not saved of an edit to a draft, and remembers where it began. */
final class EditDraft {
    private final Drafts drafts;
    private final SectionEdit.Owner document;
    private @Nullable UUID id;
    private @Nullable UUID resolution;
    private Draft.@Nullable Origin origin;

    /** Whether the unsaved text has been without a lease, so that the document may have changed around it unseen. */
    private boolean wasUnleased;

    EditDraft(Drafts drafts, SectionEdit.Owner document, @Nullable Draft continued) {
        this.drafts = drafts;
        this.document = document;
        this.origin = continued == null ? null : continued.origin();
        this.wasUnleased = continued != null;
    }

    boolean isOnDisk() {
        return id != null && drafts.isOnDisk(id);
    }

    Draft.Origin origin(Passage base) {
        if (origin == null) {
            Outline now = document.outline();
            origin = new Draft.Origin(
                    Math.max(now.revision(), base.newest().revision()),
                    now.entry(base.first().id()).map(Outline.Entry::number).orElse(""));
        }
        return origin;
    }

    void follow(Step now, Input input) {
        wasUnleased |=
                id != null && (now.state() instanceof EditState.Copy || now.state() instanceof EditState.Offline);
        if (!(input instanceof Input.Confirmed confirmed && confirmed.stored() != null)) {
            mirror(now.text(), now.state() instanceof EditState.Ended);
        }
        if (resolution != null && !(now.state() instanceof EditState.Conflicted)) {
            if (input instanceof Input.Resolved) {
                drafts.remove(resolution);
            } else {
                drafts.setAside(resolution);
            }
            resolution = null;
        }
    }

    /** Reports a save to the document. What is left unsaved begins anew. */
    void saved(SentSave save, Passage stored, EditText rest) {
        Draft.Origin began = origin(save.base());
        List<Notice> context = wasUnleased
                ? ChangedContext.of(
                        document.outline(), began, save.base().first().id(), stored)
                : List.of();
        origin = null;
        wasUnleased = false;
        mirror(rest, false);
        document.saved(
                new RecentSaves.Save(save.attempt().id(), document.id(), document.name(), save.base(), began, stored),
                context);
    }

    /** A second draft. It stays on the old base, as its writer has not yet agreed to the other side. */
    void keepResolution(Passage base, String result) {
        resolution = requireNonNullElseGet(resolution, UUID::randomUUID);
        drafts.keep(resolution, document.id(), document.name(), base, origin(base), result, null);
    }

    void mirror(EditText text, boolean ended) {
        if (text.isUnsaved()) {
            id = requireNonNullElseGet(id, UUID::randomUUID);
            // A draft names only a save of its whole base. Without the name, it comes back as a merge.
            Attempt unconfirmed = text.unconfirmed().stream()
                    .filter(save -> save.base().equals(text.base()))
                    .map(SentSave::attempt)
                    .findAny()
                    .orElse(null);
            drafts.keep(id, document.id(), document.name(), text.base(), origin(text.base()), text.text(), unconfirmed);
            if (ended) {
                drafts.setAside(id);
            }
        } else if (id != null) {
            drafts.remove(id);
            id = null;
            origin = null;
            wasUnleased = false;
        }
    }
}
