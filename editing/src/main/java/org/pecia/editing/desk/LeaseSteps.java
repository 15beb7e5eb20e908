package org.pecia.editing.desk;

import java.util.List;
import java.util.UUID;
import org.pecia.editing.document.Passage;
import org.pecia.editing.lease.Acquisition;
import org.pecia.editing.save.Reconciler;
import org.pecia.editing.store.DocumentStore;
import org.pecia.editing.store.LeaseSession;

/** The steps of an edit that take and release the lease, and follow the newest text. */
record LeaseSteps(EditState edit) {
    void acquire() {
        Claim claim = edit.claim;
        LeaseSession session = edit.services.link().session();
        List<UUID> sections = edit.base().ids();
        boolean takeOver = claim.takesOver();
        edit.steps.run(
                () -> session.acquire(sections, false, takeOver),
                answer -> {
                    if (answer instanceof Acquisition.Granted granted) {
                        claim.granted(session.id(), granted.token());
                        edit.behind = !granted.revisions().equals(edit.base().revisions());
                    } else if (answer instanceof Acquisition.Refused refusal) {
                        refused(refusal, sections.size() > 1);
                    } else {
                        // The section has been removed. A save goes on without a lease, as far as the conflict.
                        edit.behind = true;
                        if (edit.working.isUnsaved() && !edit.justBegun) {
                            claim.giveUp(true);
                        }
                    }
                },
                edit::failed);
    }

    private void refused(Acquisition.Refused refusal, boolean several) {
        if (several || refusal.waiting()) {
            edit.services.refused(refusal);
        } else {
            edit.services.notice(
                    edit.claim.wasInterrupted() ? Notice.Kind.NOT_REGAINED : Notice.Kind.REFUSED,
                    refusal.holder().login());
        }
        if (!refusal.waiting()) {
            edit.claim.refusedBy(refusal);
        }
        edit.stepBack();
    }

    /** Follows the newest text, and carries the first keystrokes over to it. */
    void catchUp() {
        Passage base = edit.base();
        String text = edit.working.text();
        DocumentStore store = edit.services.quickStore();
        edit.steps.run(
                () -> new Reconciler(store).merge(base, text, store.read(base.ids())),
                newest -> {
                    boolean typed = edit.working.isUnsaved();
                    if (!text.equals(edit.working.text()) || (typed && !edit.justBegun)) {
                        return;
                    }
                    if (!newest.merge().isClean()) {
                        edit.justBegun = false;
                        return;
                    }
                    edit.adopt(newest.theirs(), newest.merge().text());
                    if (typed) {
                        edit.services.notice(
                                Notice.Kind.CAUGHT_UP, newest.theirs().newest().author());
                    }
                },
                edit::failed);
    }

    void release() {
        boolean idle = edit.claim.isIdle();
        edit.steps.run(
                () -> {
                    edit.services.link().session().release(idle);
                    return true;
                },
                released -> edit.claim.released(),
                failure -> {});
    }
}
