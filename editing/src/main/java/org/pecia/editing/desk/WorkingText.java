package org.pecia.editing.desk;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.pecia.editing.document.Outline;
import org.pecia.editing.document.Passage;
import org.pecia.editing.draft.Draft;
import org.pecia.editing.draft.DraftShelf;
import org.pecia.editing.save.Seams;
import org.pecia.editing.store.Attempt;

/** The text in the editor and the base that it started from. Whatever is not saved of it is mirrored to a draft. */
final class WorkingText {

    private final UUID document;
    private final DraftShelf drafts;
    private final DeskListener listener;
    private final Supplier<Outline> outline;
    private final List<UUID> suggestions = new ArrayList<>();
    private Draft.@Nullable Origin origin;
    private Passage base;
    private String baseText;
    private String text;
    private @Nullable Attempt unconfirmed;
    private @Nullable UUID draft;
    private @Nullable UUID resolutionDraft;

    WorkingText(UUID document, Passage base, Services services, Supplier<Outline> outline) {
        this.outline = outline;
        this.document = document;
        this.drafts = services.drafts();
        this.listener = services.listener();
        this.base = base;
        this.baseText = base.text();
        this.text = baseText;
    }

    Passage base() {
        return base;
    }

    String text() {
        return text;
    }

    /** The save that was sent last, until its outcome is known. */
    @Nullable
    Attempt unconfirmed() {
        return unconfirmed;
    }

    boolean isUnsaved() {
        return draft != null;
    }

    boolean isOnDisk() {
        return draft != null && drafts.isOnDisk(draft);
    }

    void type(String typed) {
        text = typed;
        mirror();
    }

    /** Continues a draft under a new id, so another window that still offers the old one cannot discard this one. */
    void restore(Draft earlier) {
        unconfirmed = earlier.unconfirmed();
        origin = earlier.origin();
        type(earlier.text());
        drafts.remove(earlier.id());
    }

    void load(Passage newBase, String newText) {
        boolean differs = !newText.equals(text);
        rebase(newBase);
        type(newText);
        if (differs) {
            listener.textReplaced(text, true);
        }
    }

    /** Changes the text as typing would, but from outside the editor. */
    void replace(String changed) {
        type(changed);
        listener.textReplaced(text, false);
    }

    void discard() {
        suggestions.clear();
        load(base, baseText);
    }

    /** The text has taken in a suggestion, which the next save accepts even if it changes nothing. */
    void credit(UUID suggestion) {
        suggestions.add(suggestion);
        mirror();
    }

    /** Where the unsaved text began. */
    Draft.Origin origin() {
        if (origin == null) {
            Outline now = outline.get();
            origin = new Draft.Origin(
                    Math.max(now.revision(), base.newest().revision()),
                    now.entry(base.first().id()).map(Outline.Entry::number).orElse(""));
        }
        return origin;
    }

    Attempt beginSave() {
        Attempt attempt = new Attempt(UUID.randomUUID(), text, List.copyOf(suggestions));
        unconfirmed = attempt;
        mirror();
        drafts.flush(() -> {});
        return attempt;
    }

    void notSaved() {
        unconfirmed = null;
        mirror();
    }

    /** A save adds text only at the two ends of what was sent, so what was typed since stays as it is. */
    void saved(Attempt attempt, Passage stored) {
        rebase(stored);
        unconfirmed = null;
        origin = null;
        suggestions.removeAll(attempt.suggestions());
        String end = Seams.PADDINGS.stream()
                .filter(supplied -> baseText.endsWith(attempt.text() + supplied))
                .findFirst()
                .orElseThrow();
        String start = baseText.substring(0, baseText.length() - attempt.text().length() - end.length());
        if (!end.isEmpty()) {
            text += end;
            listener.textReplaced(text, false);
        }
        load(stored, start + text);
    }

    /**
     * Keeps what is typed into a merge's result as a second draft. It stays on the old base, as its writer has not
     * yet agreed to the other side.
     */
    void keepResolution(String result) {
        resolutionDraft = requireNonNullElse(resolutionDraft, UUID.randomUUID());
        drafts.keep(resolutionDraft, document, base, origin(), result, null);
    }

    void endResolution(boolean used) {
        if (resolutionDraft != null && used) {
            drafts.remove(resolutionDraft);
        } else if (resolutionDraft != null) {
            drafts.setAside(resolutionDraft);
        }
        resolutionDraft = null;
    }

    void setAside() {
        endResolution(false);
        if (draft != null) {
            drafts.setAside(draft);
        }
    }

    private void rebase(Passage newBase) {
        base = newBase;
        baseText = newBase.text();
    }

    private void mirror() {
        if (unconfirmed != null || !suggestions.isEmpty() || !text.equals(baseText)) {
            draft = requireNonNullElse(draft, UUID.randomUUID());
            drafts.keep(draft, document, base, origin(), text, unconfirmed);
        } else if (draft != null) {
            drafts.remove(draft);
            draft = null;
            origin = null;
        }
    }
}
