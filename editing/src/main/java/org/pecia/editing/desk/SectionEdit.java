package org.pecia.editing.desk;

import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.pecia.editing.PeciaException;
import org.pecia.editing.desk.Claim.Phase;
import org.pecia.editing.document.Passage;
import org.pecia.editing.draft.Draft;
import org.pecia.editing.lease.Acquisition;
import org.pecia.editing.lease.Connectivity;
import org.pecia.editing.lease.Holder;
import org.pecia.editing.lease.LeaseSession;
import org.pecia.editing.merge.Comparison;
import org.pecia.editing.merge.Merge;
import org.pecia.editing.save.Attempt;
import org.pecia.editing.save.SaveOutcome;

/**
 * The state machine of one edit. What the writer does only records a wish and never waits, so no keystroke depends on
 * the network. {@link #advance} then works towards those wishes, a step at a time, whenever it can.
 */
public final class SectionEdit {
    private final Services services;
    private final WorkingText working;
    private final Claim claim;
    private final Steps steps;
    private OpenDocument document;
    private @Nullable Conflict conflict;
    private @Nullable Runnable afterLeaving;
    private boolean saveWanted;
    private boolean doneWanted;
    private boolean saving;
    /** The lease came with a newer revision than the base. */
    private boolean behind;
    /** Typing began a moment ago, on what was then the newest text, and may be carried over to a newer one. */
    private boolean justBegun;

    SectionEdit(Services services, OpenDocument document, Passage passage) {
        this.services = services;
        this.document = document;
        this.working = new WorkingText(document.id(), passage, services);
        this.claim = new Claim(services.link());
        this.steps = new Steps(services.tasks(), this::advance);
        claim.observe(document.presence(), passage.ids());
    }

    public Passage base() {
        return working.base();
    }

    public String text() {
        return working.text();
    }

    public @Nullable Conflict conflict() {
        return conflict;
    }

    public EditStatus status() {
        EditStatus.Saving state = !working.isUnsaved()
                ? EditStatus.Saving.SAVED
                : services.drafts().problem() != null
                        ? EditStatus.Saving.AT_RISK
                        : saving
                                ? EditStatus.Saving.SAVING
                                : working.unconfirmed() != null
                                        ? EditStatus.Saving.IN_DOUBT
                                        : working.isOnDisk() ? EditStatus.Saving.DRAFT : EditStatus.Saving.UNSAVED;
        return new EditStatus(
                claim.mode(),
                state,
                claim.other(),
                working.isUnsaved() && working.unconfirmed() == null && !justBegun && isOutdated());
    }

    public boolean isEditable() {
        return claim.mode() != EditStatus.Mode.READ_ONLY
                && conflict == null
                && afterLeaving == null
                && !steps.hasEnded();
    }

    /** The editor's text has changed. */
    public void type(String text) {
        justBegun |=
                !working.isUnsaved() && claim.is(Phase.NONE) && services.link().state() == Connectivity.ONLINE;
        working.type(text);
        if (claim.is(Phase.NONE) || (claim.is(Phase.COPY) && claim.other() == null && !isOutdated())) {
            claim.want(false);
        }
        advance();
    }

    public void edit() {
        if (claim.is(Phase.NONE) || claim.is(Phase.COPY)) {
            justBegun = !working.isUnsaved();
            claim.want(false);
        }
        retry();
    }

    public void takeOver() {
        claim.want(true);
        retry();
    }

    public void workOnCopy() {
        claim.giveUp(true);
        advance();
    }

    /** Saves, and keeps the lease. Without a connection, it does so when that returns. */
    public void save() {
        wantSave();
        retry();
    }

    /** Saves, and then gives up the lease. */
    public void done() {
        doneWanted = true;
        save();
    }

    /** Drops the unsaved text, and the lease. */
    public void discard() {
        saveWanted = false;
        working.load(base(), base().text());
        claim.giveUp(false);
        retry();
    }

    /** Accepts the offer to close an open block. */
    public void closeBlockAndSave(String closingLine) {
        working.append(closingLine);
        save();
    }

    /** The writer has typed into the result of the conflict's merge. */
    public void keepResolution(String result) {
        working.keepResolution(result);
    }

    /** Saves the conflict's result. It is based on their text, so a third save makes it a conflict again. */
    public void resolve(String result) {
        if (conflict != null) {
            adopt(conflict.theirs(), result);
            working.endResolution(true);
            conflict = null;
            save();
        }
    }

    /** Backs out of a conflict or an unclosed block, and goes on editing. */
    public void cancelSave() {
        working.endResolution(false);
        conflict = null;
        stopSaving();
        advance();
    }

    void restore(Draft draft) {
        working.restore(draft);
        claim.want(false);
    }

    /** Saves if that needs no question, else sets the text aside as a draft. Then it releases the lease, and ends. */
    void leave(Runnable then) {
        boolean unsaved = working.isUnsaved();
        afterLeaving = () -> {
            if (unsaved) {
                notice(
                        working.isUnsaved() ? Notice.Kind.LEFT_AS_DRAFT : Notice.Kind.LEFT_SAVED,
                        base().first().title());
            }
            then.run();
        };
        if (conflict == null && !claim.is(Phase.COPY)) {
            wantSave();
        }
        retry();
    }

    void observe(OpenDocument latest) {
        document = latest;
        if (claim.observe(latest.presence(), base().ids())) {
            Holder taker = claim.other();
            notice(Notice.Kind.TAKEN_OVER, taker == null ? "" : taker.login());
            stepBack();
        }
        retry();
    }

    /** Something has changed that may let a failed step succeed. */
    void retry() {
        steps.resume();
        advance();
    }

    private void advance() {
        if (steps.hasEnded()) {
            return;
        }
        claim.checkSession();
        Connectivity link = services.link().state();
        justBegun &= link == Connectivity.ONLINE && !steps.isPaused();
        if (doneWanted && !working.isUnsaved()) {
            doneWanted = false;
            claim.giveUp(false);
        }
        if (afterLeaving != null
                && (link != Connectivity.ONLINE || (!steps.isBusy() && (!saveWanted || steps.isPaused())))) {
            end(afterLeaving);
        } else if (link.hasSession() && !steps.isBusy() && !steps.isPaused()) {
            step();
        }
        services.listener().changed();
    }

    private void step() {
        Attempt unconfirmed = working.unconfirmed();
        if (isOutdated() && (!working.isUnsaved() || justBegun)) {
            catchUp();
        } else if (claim.is(Phase.WANTED)) {
            acquire();
        } else if (unconfirmed != null) {
            confirm(unconfirmed);
        } else if (saveWanted && conflict == null) {
            write();
        } else if (claim.hasSurplus()) {
            steps.run(this::release, released -> claim.released(), failure -> {});
        } else if (claim.is(Phase.NONE) && base().sections().size() > 1) {
            adopt(Passage.of(base().first()), base().first().text());
        } else {
            justBegun = false;
        }
    }

    private void acquire() {
        LeaseSession session = services.link().session();
        List<UUID> sections = base().ids();
        boolean takeOver = claim.takesOver();
        steps.run(
                () -> session.acquire(sections, false, takeOver),
                answer -> {
                    if (answer instanceof Acquisition.Granted granted) {
                        boolean wanted = claim.is(Phase.WANTED);
                        boolean copy = claim.is(Phase.COPY);
                        claim.granted(session.id(), granted.token());
                        behind = !granted.revisions().equals(base().revisions());
                        if (!wanted) {
                            claim.giveUp(copy);
                        }
                    } else if (answer instanceof Acquisition.Refused refused) {
                        notice(
                                claim.wasInterrupted() ? Notice.Kind.NOT_REGAINED : Notice.Kind.REFUSED,
                                refused.holder().login());
                        claim.refusedBy(refused.holder());
                        stepBack();
                    } else {
                        // The section has joined another. A save goes on without a lease, as far as the conflict.
                        behind = true;
                        if (working.isUnsaved() && !justBegun) {
                            claim.giveUp(true);
                        }
                    }
                },
                this::failed);
    }

    /** Follows the newest text, and carries the first keystrokes over to it. */
    private void catchUp() {
        record Newest(Passage passage, Merge merge) {}
        Passage base = base();
        String text = working.text();
        steps.run(
                () -> {
                    Passage current = services.store().read(base.ids());
                    return new Newest(current, services.saver().merge(base, text, current));
                },
                newest -> {
                    boolean typed = working.isUnsaved();
                    if (!text.equals(working.text()) || (typed && !justBegun)) {
                        return;
                    }
                    if (newest.merge().isClean()) {
                        adopt(newest.passage(), newest.merge().text());
                        if (typed) {
                            notice(
                                    Notice.Kind.CAUGHT_UP,
                                    newest.passage().newest().author());
                        }
                    } else {
                        justBegun = false;
                    }
                },
                this::failed);
    }

    /** Runs after a new request for the lease, which has fenced out the old save if it was still on its way. */
    private void confirm(Attempt attempt) {
        steps.run(
                () -> services.store().savedAs(attempt.id()),
                stored -> stored.ifPresentOrElse(
                        passage -> {
                            working.saved(attempt, passage);
                            behind = false;
                            saveWanted &= working.isUnsaved();
                            if (claim.other() == null) {
                                claim.want(false);
                            }
                        },
                        working::notSaved),
                this::failed);
    }

    private void write() {
        record Written(SaveOutcome outcome, @Nullable Conflict conflict) {}
        Passage base = base();
        long token = claim.token();
        Attempt attempt = working.beginSave();
        saveWanted = false;
        saving = true;
        steps.run(
                () -> {
                    SaveOutcome outcome = services.saver().save(document.id(), base, token, attempt, null);
                    return new Written(
                            outcome,
                            outcome instanceof SaveOutcome.Stale stale
                                    ? new Conflict(
                                            stale.current(),
                                            Comparison.of(
                                                    services.saver().merge(base, attempt.text(), stale.current())))
                                    : null);
                },
                written -> {
                    saving = false;
                    if (written.outcome() instanceof SaveOutcome.Saved saved) {
                        working.saved(attempt, saved.passage());
                    } else {
                        working.notSaved();
                        notSaved(written.outcome(), written.conflict(), attempt);
                    }
                    // What was typed during the save has not been saved or merged yet.
                    if ((doneWanted || afterLeaving != null) && written.outcome() instanceof SaveOutcome.Saved) {
                        wantSave();
                    }
                },
                failure -> {
                    saving = false;
                    if (failure.kind() == PeciaException.Kind.UNREACHABLE) {
                        claim.want(false);
                        saveWanted = true;
                    } else {
                        working.notSaved();
                        services.listener().notice(Notice.of(failure));
                        stopSaving();
                    }
                });
    }

    private void notSaved(SaveOutcome outcome, @Nullable Conflict found, Attempt attempt) {
        saveWanted = false;
        if (found != null && found.theirs().text().equals(attempt.text())) {
            adopt(found.theirs(), working.text());
        } else if (outcome instanceof SaveOutcome.LeaseLost) {
            claim.want(false);
            saveWanted = true;
        } else if (outcome instanceof SaveOutcome.HeldByOther held) {
            notice(
                    Notice.Kind.JOIN_REFUSED,
                    held.refusal().holder().login(),
                    held.refusal().title());
            stopSaving();
        } else if (afterLeaving != null) {
            stopSaving();
        } else if (outcome instanceof SaveOutcome.Unclosed unclosed) {
            services.listener().unclosed(unclosed.closingLine());
        } else if (attempt.text().equals(working.text())) {
            conflict = found;
        } else {
            wantSave();
        }
    }

    private void adopt(Passage passage, String text) {
        if (claim.is(Phase.HELD) && !passage.ids().equals(base().ids())) {
            claim.want(false);
        }
        working.load(passage, text);
        behind = false;
        if (!claim.is(Phase.HELD)) {
            claim.observe(document.presence(), passage.ids());
        }
    }

    private void wantSave() {
        if (working.isUnsaved()) {
            saveWanted = true;
            // A merge that nobody has seen must not be saved.
            justBegun = false;
            if (!claim.is(Phase.HELD) && !claim.is(Phase.WANTED)) {
                claim.want(false);
            }
        }
    }

    private void stopSaving() {
        saveWanted = false;
        doneWanted = false;
    }

    /** Goes on without the lease: on a copy if there is text to keep, else as a viewer. */
    private void stepBack() {
        claim.giveUp(working.isUnsaved());
        justBegun = false;
        stopSaving();
    }

    private void failed(PeciaException failure) {
        if (failure.kind() != PeciaException.Kind.UNREACHABLE) {
            services.listener().notice(Notice.of(failure));
            stepBack();
        }
    }

    private void end(Runnable then) {
        steps.end();
        working.setAside();
        if (!claim.is(Phase.NONE) || claim.hasSurplus()) {
            // The worker is serial, so this comes after a step that is still under way and before the next edit's.
            services.tasks().run(this::release, released -> {}, failure -> {});
        }
        then.run();
    }

    private boolean release() {
        services.link().session().release();
        return true;
    }

    private boolean isOutdated() {
        return behind || document.outline().outdates(base());
    }

    private void notice(Notice.Kind kind, String... details) {
        services.listener().notice(Notice.of(kind, details));
    }
}
