package org.pecia.editing.edit;

import static java.util.Objects.requireNonNull;

import org.pecia.editing.PeciaException;
import org.pecia.editing.edit.EditState.Acquiring;
import org.pecia.editing.edit.EditState.CatchingUp;
import org.pecia.editing.edit.EditState.Conflicted;
import org.pecia.editing.edit.EditState.Copy;
import org.pecia.editing.edit.EditState.Ended;
import org.pecia.editing.edit.EditState.Held;
import org.pecia.editing.edit.EditState.Offline;
import org.pecia.editing.edit.EditState.Reason;
import org.pecia.editing.edit.EditState.Saving;
import org.pecia.editing.event.Event;
import org.pecia.editing.event.Notice;
import org.pecia.editing.lease.Acquisition;
import org.pecia.editing.merge.Rewrite;
import org.pecia.editing.store.SaveOutcome;

/** The rules of an edit, as pure functions. docs/architecture.md has them as a table. An input that a state has no rule for changes nothing. */
final class Transitions {
    private Transitions() {}

    static Step next(Step edit, Input input) {
        EditState state = edit.state();
        if (state instanceof Ended) {
            return edit;
        } else if (input instanceof Input.Typed typed) {
            Step next = edit.with(edit.text().with(edit.text().base(), typed.text()))
                    .wanting(edit.goal() == Goal.LEAVE ? Goal.WRITE : edit.goal());
            if (state instanceof EditState.Yielding) {
                return acquire(next, Reason.FIRST_KEY);
            }
            return state instanceof Copy && typed.free() ? acquire(next, Reason.ASKED) : next;
        } else if (input instanceof Input.Wanted wanted) {
            return wanted(edit, wanted.goal());
        } else if (input instanceof Input.Take take) {
            return state instanceof Copy || state instanceof EditState.Yielding ? acquire(edit, take.reason()) : edit;
        } else if (input instanceof Input.Answered answered && state instanceof Acquiring acquiring) {
            return answered(edit, acquiring.reason(), answered.answer());
        } else if (input instanceof Input.Merged merged && state instanceof CatchingUp) {
            return merged(edit, merged);
        } else if (input instanceof Input.Sent sent) {
            return edit.with(edit.text().sending(sent.save()));
        } else if (input instanceof Input.Confirmed confirmed) {
            return edit.with(edit.text().confirmed(confirmed.save(), confirmed.stored()));
        } else if (input instanceof Input.SaveEnded ended && state instanceof Saving) {
            return saveEnded(edit, ended);
        } else if (input instanceof Input.Failed failed && state.awaitsAnswer()) {
            return failed(edit, failed.failure());
        } else if (input instanceof Input.LeaseLost lost && state instanceof Held) {
            return lost.taker() == null
                    ? acquire(edit, Reason.LEASE_LOST)
                    : (edit.text().isUnsaved() ? edit.to(new Copy(state.token())) : end(edit))
                            .telling(Notice.Kind.TAKEN_OVER, lost.taker());
        } else if (input instanceof Input.LeaseLost && state instanceof EditState.Yielding) {
            return withoutLease(edit);
        } else if (input instanceof Input.LeaseLost && state instanceof Conflicted conflicted) {
            return edit.to(new Conflicted(0, conflicted.conflict()));
        } else if (input instanceof Input.Rebased rebased) {
            return edit.with(edit.text().with(rebased.base(), rebased.text()));
        } else if (input instanceof Input.Credit credit) {
            return edit.with(edit.text().crediting(credit.suggestion()));
        } else if (input instanceof Input.Review review && state instanceof Held) {
            return edit.to(new Conflicted(state.token(), review.conflict()));
        } else if (input instanceof Input.Resolved resolved && state instanceof Conflicted conflicted) {
            Conflict conflict = conflicted.conflict();
            EditText text = edit.text().with(conflict.theirs(), resolved.text());
            return acquire(
                    saveAgain(edit)
                            .with(
                                    conflict.suggestion() == null
                                            ? text
                                            : text.crediting(
                                                    conflict.suggestion().id())),
                    Reason.ASKED);
        }
        return input instanceof Input.Plain plain ? plain(edit, plain) : edit;
    }

    private static Step plain(Step edit, Input.Plain input) {
        EditState state = edit.state();
        return switch (input) {
            case RETRY -> state instanceof Offline ? acquire(edit, Reason.LEASE_LOST) : edit;
            case YIELD ->
                state instanceof Held && !edit.text().isUnsaved()
                        ? edit.to(new EditState.Yielding(state.token())).doing(new Effect.Yield(state.token()))
                        : edit;
            case IDLE ->
                state instanceof Conflicted conflicted
                        ? release(edit, true).to(new Conflicted(0, conflicted.conflict()))
                        : state.token() != 0 && !state.awaitsAnswer()
                                ? withoutLease(release(edit, true))
                                        .telling(
                                                edit.text().isUnsaved()
                                                        ? Notice.Kind.IDLE_WITH_DRAFT
                                                        : Notice.Kind.IDLE,
                                                edit.title())
                                : edit;
            case CANCEL_CONFLICT -> state instanceof Conflicted ? stopSaving(edit) : edit;
            case DISCARD -> end(edit.with(EditText.of(edit.text().base())));

            case SET_ASIDE ->
                edit.text().isUnsaved() ? end(edit).telling(Notice.Kind.LEFT_AS_DRAFT, edit.title()) : end(edit);
        };
    }

    private static Step wanted(Step before, Goal goal) {
        Step edit = before.wanting(goal == Goal.SAVE && before.goal() == Goal.FINISH ? Goal.FINISH : goal);
        EditState state = edit.state();
        if (state instanceof Held) {
            return proceed(edit, state.token());
        } else if (state.awaitsAnswer()) {
            return edit;
        } else if (!edit.text().isUnsaved()) {
            return goal.releases() ? end(edit) : before;
        } else if (state instanceof Offline) {
            return edit;
        } else if (goal == Goal.LEAVE) {
            return withoutLease(release(edit, false));
        }
        return state instanceof Copy ? acquire(edit, Reason.ASKED) : edit;
    }

    private static Step answered(Step edit, Reason reason, Acquisition answer) {
        if (answer instanceof Acquisition.Granted lease) {
            boolean behind = !lease.revisions().equals(edit.text().base().revisions());
            return behind && (!edit.text().isUnsaved() || (reason == Reason.FIRST_KEY && edit.goal() == Goal.WRITE))
                    ? edit.to(new CatchingUp(lease.token())).doing(new Effect.MergeNewest(null))
                    : proceed(edit, lease.token());
        } else if (answer instanceof Acquisition.Refused refusal) {
            return withoutLease(edit)
                    .doing(new Effect.Tell(
                            refusal.waiting() || edit.text().base().sections().size() > 1
                                    ? Notice.of(refusal)
                                    : Notice.of(
                                            reason == Reason.LEASE_LOST
                                                    ? Notice.Kind.NOT_REGAINED
                                                    : Notice.Kind.REFUSED,
                                            refusal.holder().login())));
        }
        // The section has been removed. A save goes on without a lease, as far as the conflict.
        return edit.goal() != Goal.WRITE && edit.text().isUnsaved() ? proceed(edit, 0) : withoutLease(edit);
    }

    private static Step merged(Step edit, Input.Merged merged) {
        Rewrite rewrite = merged.rewrite();
        EditText text = edit.text();
        // A merge that nobody has seen must not be saved.
        if (rewrite == null
                || !merged.theirs().ids().equals(text.base().ids())
                || (text.isUnsaved() && edit.goal() != Goal.WRITE)) {
            return proceed(edit, edit.state().token());
        } else if (!rewrite.before().equals(text.text())) {
            return edit.doing(new Effect.MergeNewest(merged.theirs()));
        }
        Step next = proceed(
                edit.with(text.with(merged.theirs(), rewrite.after())),
                edit.state().token());
        return text.isUnsaved()
                ? next.telling(Notice.Kind.CAUGHT_UP, merged.theirs().newest().author())
                : next;
    }

    private static Step saveEnded(Step edit, Input.SaveEnded ended) {
        SaveOutcome outcome = ended.outcome();
        Conflict conflict = ended.conflict();
        if (outcome instanceof SaveOutcome.Saved) {
            return proceed(edit, edit.state().token());
        } else if (outcome instanceof SaveOutcome.LeaseLost) {
            return acquire(saveAgain(edit), Reason.LEASE_LOST);
        } else if (outcome instanceof SaveOutcome.HeldByOther held) {
            return stopSaving(edit)
                    .telling(
                            Notice.Kind.JOIN_REFUSED,
                            held.refusal().holder().login(),
                            held.refusal().title());
        } else if (conflict != null && conflict.theirs().hasText(ended.text())) {
            return acquire(
                    edit.with(edit.text().with(conflict.theirs(), edit.text().text())), Reason.ASKED);
        } else if (edit.goal() == Goal.LEAVE) {
            return stopSaving(edit);
        } else if (outcome instanceof SaveOutcome.Unclosed unclosed) {
            return edit.state() instanceof Saving saving && saving.automatic() && edit.goal() == Goal.WRITE
                    ? stopSaving(edit)
                    : stopSaving(edit).doing(new Effect.Tell(new Event.BlockLeftOpen(unclosed.closingLine())));
        }
        return ended.text().equals(edit.text().text())
                ? edit.to(new Conflicted(edit.state().token(), requireNonNull(conflict)))
                : proceed(saveAgain(edit), edit.state().token());
    }

    /** What could not reach the database is tried again. Any other failure is the writer's to know. */
    private static Step failed(Step edit, PeciaException failure) {
        if (failure.kind() == PeciaException.Kind.UNREACHABLE) {
            return (edit.state() instanceof Saving ? saveAgain(edit) : edit).to(new Offline());
        }
        return stopSaving(edit.doing(new Effect.Tell(Notice.of(failure))));
    }

    /** Works towards the goal, with the lease in hand. */
    private static Step proceed(Step edit, long token) {
        Step held = edit.to(new Held(token));
        if (edit.goal() == Goal.WRITE || !edit.text().isUnsaved()) {
            return edit.goal().releases() ? end(held) : held.wanting(Goal.WRITE);
        }
        boolean automatic = edit.goal() == Goal.SAVE_QUIETLY || edit.goal() == Goal.LEAVE;
        return edit.to(new Saving(token, automatic))
                .wanting(edit.goal().releases() ? edit.goal() : Goal.WRITE)
                .doing(new Effect.Save(token, automatic));
    }

    /** A writer who is still there keeps the lease. */
    private static Step stopSaving(Step edit) {
        if (edit.goal() == Goal.LEAVE && edit.text().isUnsaved()) {
            return withoutLease(release(edit, false)).telling(Notice.Kind.LEFT_AS_DRAFT, edit.title());
        }
        long token = edit.state().token();
        return token == 0
                ? withoutLease(edit)
                : proceed(edit.goal() == Goal.LEAVE ? edit : edit.wanting(Goal.WRITE), token);
    }

    private static Step saveAgain(Step edit) {
        return edit.goal() == Goal.WRITE ? edit.wanting(Goal.SAVE) : edit;
    }

    private static Step acquire(Step edit, Reason reason) {
        return edit.to(new Acquiring(reason)).doing(new Effect.Acquire(reason == Reason.TAKE_OVER));
    }

    private static Step withoutLease(Step edit) {
        return edit.wanting(Goal.WRITE).to(edit.text().isUnsaved() ? new Copy(0) : new Ended());
    }

    private static Step end(Step edit) {
        return release(edit, false).to(new Ended());
    }

    private static Step release(Step edit, boolean idle) {
        return edit.state().token() == 0
                ? edit
                : edit.doing(new Effect.Release(edit.state().token(), idle));
    }
}
