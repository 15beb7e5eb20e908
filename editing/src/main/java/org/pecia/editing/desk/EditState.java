package org.pecia.editing.desk;

import org.jspecify.annotations.Nullable;
import org.pecia.editing.PeciaException;
import org.pecia.editing.desk.Claim.Phase;
import org.pecia.editing.document.Passage;
import org.pecia.editing.review.Suggestion;

/** What the parts of a {@link SectionEdit} share: the text, the claim, and the writer's wishes. */
final class EditState {
    final Services services;
    final WorkingText working;
    final Claim claim;
    final Steps steps;
    OpenDocument document;

    @Nullable
    Conflict conflict;

    @Nullable
    Suggestion toReview;

    boolean saveWanted;
    boolean doneWanted;
    boolean leaving;
    /** The lease came with a newer revision than the base. */
    boolean behind;
    /** Typing began a moment ago, on what was then the newest text, and may be carried over to a newer one. */
    boolean justBegun;
    /** The unsaved text has been without a lease, so the document may have changed around it unseen. */
    boolean adrift;

    EditState(Services services, OpenDocument document, Passage passage, Runnable advance) {
        this.services = services;
        this.document = document;
        this.working = new WorkingText(document.id(), passage, services, () -> this.document.outline());
        this.claim = new Claim(services.link());
        this.steps = new Steps(services.tasks(), advance);
        claim.observe(document.presence(), passage.ids());
    }

    Passage base() {
        return working.base();
    }

    boolean isOutdated() {
        return behind || document.outline().outdates(base());
    }

    void adopt(Passage passage, String text) {
        if (claim.is(Phase.HELD) && !passage.ids().equals(base().ids())) {
            claim.want(false);
        }
        working.load(passage, text);
        behind = false;
        if (!claim.is(Phase.HELD)) {
            claim.observe(document.presence(), passage.ids());
        }
    }

    void wantSave() {
        if (working.isUnsaved()) {
            saveWanted = true;
            // A merge that nobody has seen must not be saved.
            justBegun = false;
            if (!claim.is(Phase.HELD) && !claim.is(Phase.WANTED)) {
                claim.want(false);
            }
        }
    }

    void stopSaving() {
        saveWanted = false;
        doneWanted = false;
    }

    /** Goes on without the lease: on a copy if there is text to keep, else as a viewer. */
    void stepBack() {
        claim.giveUp(working.isUnsaved());
        justBegun = false;
        stopSaving();
    }

    /** A step that could not reach the database is tried again. Any other failure is the writer's to know. */
    void failed(PeciaException failure) {
        if (failure.kind() != PeciaException.Kind.UNREACHABLE) {
            services.failed(failure);
            stepBack();
        }
    }
}
