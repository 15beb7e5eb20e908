package org.pecia.editing.desk;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.pecia.editing.desk.Claim.Phase;
import org.pecia.editing.document.Passage;
import org.pecia.editing.draft.Draft;
import org.pecia.editing.lease.Presence;
import org.pecia.editing.review.Suggestion;
import org.pecia.editing.store.Attempt;
import org.pecia.editing.text.Lines;

/**
 * The state machine of one edit. What the writer does only records a wish and never waits, so no keystroke depends on
 * the network. {@link #advance} then works towards those wishes, a step at a time, whenever it can.
 */
public final class SectionEdit {
    private final Services services;
    private final EditState state;
    private final WorkingText working;
    private final Claim claim;
    private final Steps steps;
    private final LeaseSteps leasing;
    private final SaveSteps saving;
    private final List<Runnable> afterLeaving = new ArrayList<>();
    private boolean leftUnsaved;
    private long activeAt = System.nanoTime();

    SectionEdit(Services services, OpenDocument document, Passage passage) {
        this.services = services;
        state = new EditState(services, document, passage, this::advance);
        working = state.working;
        claim = state.claim;
        steps = state.steps;
        leasing = new LeaseSteps(state);
        saving = new SaveSteps(state);
    }

    public Passage base() {
        return working.base();
    }

    public String text() {
        return working.text();
    }

    public @Nullable Conflict conflict() {
        return state.conflict;
    }

    public EditStatus status() {
        EditStatus.Saving saved = !working.isUnsaved()
                ? EditStatus.Saving.SAVED
                : services.drafts().problem() != null
                        ? EditStatus.Saving.AT_RISK
                        : saving.isSaving()
                                ? EditStatus.Saving.SAVING
                                : working.unconfirmed() != null
                                        ? EditStatus.Saving.IN_DOUBT
                                        : working.isOnDisk() ? EditStatus.Saving.DRAFT : EditStatus.Saving.UNSAVED;
        return new EditStatus(
                claim.mode(),
                saved,
                claim.other(),
                working.isUnsaved() && working.unconfirmed() == null && !state.justBegun && state.isOutdated());
    }

    public boolean isEditable() {
        return claim.mode() != EditStatus.Mode.READ_ONLY && state.conflict == null && !state.leaving;
    }

    /** The editor's text has changed. */
    public void type(String text) {
        activeAt = System.nanoTime();
        state.justBegun |= !working.isUnsaved() && claim.is(Phase.NONE);
        working.type(text);
        if (claim.is(Phase.NONE)
                || (claim.is(Phase.COPY) && claim.isWithinReach() && (claim.isIdle() || !state.isOutdated()))) {
            claim.want(false);
        }
        advance();
    }

    /** Changes the text as if the writer had typed it, unless the section is somebody else's. */
    void retype(String text) {
        Presence.Hold other = claim.other();
        if (isEditable()) {
            type(text);
            services.listener().textReplaced(text, false);
        } else if (other != null) {
            services.notice(
                    Notice.Kind.IN_THE_WAY,
                    other.holder().login(),
                    base().first().title());
        }
    }

    /** Takes the lease, or keeps it from going idle. */
    public void edit() {
        if (claim.is(Phase.NONE) || claim.is(Phase.COPY)) {
            state.justBegun = !working.isUnsaved();
            claim.want(false);
        }
        act();
    }

    public void takeOver() {
        claim.want(true);
        act();
    }

    public void workOnCopy() {
        claim.giveUp(true);
        act();
    }

    /** Saves, and keeps the lease. Without a connection, it does so when that returns. */
    public void save() {
        state.wantSave();
        act();
    }

    /** Saves, and then gives up the lease. */
    public void done() {
        state.doneWanted = true;
        save();
    }

    /** Drops the unsaved text, and the lease. */
    public void discard() {
        state.stopSaving();
        working.discard();
        claim.giveUp(false);
        act();
    }

    /** Changes the text on the writer's behalf and saves it. A section that was only being viewed is let go again. */
    public void rewrite(UnaryOperator<String> change) {
        Presence.Hold other = claim.other();
        if (claim.is(Phase.NONE) && other != null) {
            services.notice(
                    Notice.Kind.IN_THE_WAY,
                    other.holder().login(),
                    base().first().title());
        } else if (isEditable()) {
            state.doneWanted |= claim.is(Phase.NONE);
            working.replace(change.apply(working.text()));
            save();
        }
    }

    /** Accepts the offer to close an open block. */
    public void closeBlockAndSave(String closingLine) {
        rewrite(text -> Lines.ended(text.stripTrailing()) + closingLine + "\n\n");
    }

    /** Takes the lease, and then shows the suggestion as a merge. */
    public void review(Suggestion suggestion) {
        state.toReview = suggestion;
        edit();
    }

    /** The writer has typed into the result of the conflict's merge. */
    public void keepResolution(String result) {
        activeAt = System.nanoTime();
        working.keepResolution(result);
    }

    /** Saves the conflict's result. It is based on their text, so a third save makes it a conflict again. */
    public void resolve(String result) {
        Conflict conflict = state.conflict;
        if (conflict != null) {
            state.adopt(conflict.theirs(), result);
            if (conflict.suggestion() != null) {
                working.credit(conflict.suggestion().id());
            }
            working.endResolution(true);
            state.conflict = null;
            save();
        }
    }

    /** Backs out of a conflict or an unclosed block, and goes on editing. */
    public void cancelSave() {
        working.endResolution(false);
        state.conflict = null;
        state.stopSaving();
        act();
    }

    /** When the writer last did something, by {@link System#nanoTime}. */
    long activeAt() {
        return activeAt;
    }

    /** Gives up the lease without saving. The text stays in the editor, as a draft. */
    void releaseIdle() {
        claim.giveUpIdle(working.isUnsaved());
        services.notice(
                working.isUnsaved() ? Notice.Kind.IDLE_WITH_DRAFT : Notice.Kind.IDLE,
                base().first().title());
        retry();
    }

    /** Drops a text that now lives elsewhere, unless the writer has typed on or left. */
    void discardIfStill(String text) {
        if (isEditable() && text().equals(text)) {
            discard();
        }
    }

    /** Reads the text again, unless the writer has changed it. Then a save finds out. */
    void distrust() {
        state.behind |= !working.isUnsaved();
    }

    /** Makes the text of a save that the database has lost unsaved again, if this edit still builds on it. */
    boolean takeBack(Receipts.Receipt lost) {
        boolean own = !steps.hasEnded() && state.conflict == null && base().equals(lost.after());
        if (own) {
            state.adopt(lost.before(), working.text());
            state.justBegun = false;
            state.adrift = true;
            claim.want(false);
            retry();
        }
        return own;
    }

    void restore(Draft draft) {
        working.restore(draft);
        state.adrift = true;
        claim.want(false);
    }

    /** Saves if that needs no question, else sets the text aside as a draft. Then it releases the lease, and ends. */
    void leave(Runnable then) {
        leftUnsaved |= working.isUnsaved();
        afterLeaving.add(then);
        state.leaving = true;
        if (state.conflict == null && !claim.is(Phase.COPY)) {
            state.wantSave();
        } else {
            state.stopSaving();
        }
        retry();
    }

    void observe(OpenDocument latest) {
        state.document = latest;
        claim.observe(latest.presence(), base().ids()).ifPresent(taker -> {
            services.notice(Notice.Kind.TAKEN_OVER, taker);
            state.stepBack();
            if (base().sections().size() > 1) {
                // The passage's other sections stay this writer's.
                claim.giveUp(true);
            }
        });
        retry();
    }

    /** Something has changed that may let a failed step succeed. */
    void retry() {
        steps.resume();
        advance();
    }

    private void act() {
        activeAt = System.nanoTime();
        retry();
    }

    private void advance() {
        if (steps.hasEnded()) {
            return;
        }
        claim.checkSession();
        boolean online = services.isOnline();
        state.justBegun &= online && !steps.isPaused();
        state.adrift =
                working.isUnsaved() && (state.adrift || !online || claim.is(Phase.COPY) || claim.wasInterrupted());
        if (state.doneWanted && !working.isUnsaved()) {
            state.doneWanted = false;
            claim.giveUp(false);
        }
        if (state.leaving && (!online || (!steps.isBusy() && (!state.saveWanted || steps.isPaused())))) {
            end();
        } else if (services.link().state().hasSession() && !steps.isBusy() && !steps.isPaused()) {
            step();
        }
        services.listener().changed();
    }

    private void step() {
        Attempt unconfirmed = working.unconfirmed();
        Suggestion toReview = state.toReview;
        if (state.isOutdated() && state.conflict == null && (!working.isUnsaved() || state.justBegun)) {
            leasing.catchUp();
        } else if (claim.is(Phase.WANTED)) {
            leasing.acquire();
        } else if (unconfirmed != null) {
            saving.confirm(unconfirmed);
        } else if (state.saveWanted && state.conflict == null) {
            saving.write();
        } else if (toReview != null && state.conflict == null && claim.is(Phase.HELD)) {
            saving.review(toReview);
        } else if (claim.hasSurplus()) {
            leasing.release();
        } else if (claim.is(Phase.NONE) && base().sections().size() > 1) {
            state.adopt(Passage.of(base().first()), base().first().text());
        } else {
            state.justBegun = false;
            state.toReview = null;
        }
    }

    private void end() {
        steps.end();
        working.setAside();
        if (!claim.is(Phase.NONE) || claim.hasSurplus()) {
            // The worker is serial, so this comes after a step that is still under way and before the next edit's.
            services.quietly(() -> services.link().session().release(false));
        }
        if (leftUnsaved) {
            services.notice(
                    working.isUnsaved() ? Notice.Kind.LEFT_AS_DRAFT : Notice.Kind.LEFT_SAVED,
                    base().first().title());
        }
        afterLeaving.forEach(Runnable::run);
    }
}
