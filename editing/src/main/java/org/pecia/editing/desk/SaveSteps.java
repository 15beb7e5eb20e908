package org.pecia.editing.desk;

import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.pecia.editing.PeciaException;
import org.pecia.editing.document.Outline;
import org.pecia.editing.document.Passage;
import org.pecia.editing.merge.Comparison;
import org.pecia.editing.merge.Merge;
import org.pecia.editing.review.Suggestion;
import org.pecia.editing.save.Reconciler;
import org.pecia.editing.save.SectionSaver;
import org.pecia.editing.store.Attempt;
import org.pecia.editing.store.SaveOutcome;

/** The steps of an edit that save, find out what became of a save, and prepare a merge for the writer. */
final class SaveSteps {
    /** A longer text could keep the heartbeat waiting on a slow network. */
    private static final int QUICK_CHARACTERS = 100_000;

    private record Written(SaveOutcome outcome, @Nullable Conflict conflict) {}

    private final EditState edit;
    private final Services services;
    private final WorkingText working;
    private boolean saving;

    SaveSteps(EditState edit) {
        this.edit = edit;
        this.services = edit.services;
        this.working = edit.working;
    }

    boolean isSaving() {
        return saving;
    }

    void write() {
        UUID document = edit.document.id();
        Passage base = edit.base();
        long token = edit.claim.token();
        Attempt attempt = working.beginSave();
        long since = working.origin().revision();
        edit.saveWanted = false;
        saving = true;
        edit.steps.run(
                () -> {
                    SaveOutcome outcome = new SectionSaver(
                                    attempt.text().length() < QUICK_CHARACTERS
                                            ? services.quickStore()
                                            : services.store(),
                                    services.parser())
                            .save(document, base, token, attempt, null);
                    return new Written(
                            outcome,
                            outcome instanceof SaveOutcome.Stale stale
                                    ? conflict(document, since, base, attempt.text(), stale.current())
                                    : null);
                },
                written -> {
                    saving = false;
                    if (written.outcome() instanceof SaveOutcome.Saved saved) {
                        saved(attempt, saved.passage());
                    } else {
                        working.notSaved();
                        notSaved(written, attempt);
                    }
                },
                failure -> {
                    saving = false;
                    if (failure.kind() == PeciaException.Kind.UNREACHABLE) {
                        edit.claim.want(false);
                        edit.saveWanted = true;
                    } else {
                        working.notSaved();
                        services.failed(failure);
                        edit.stopSaving();
                    }
                });
    }

    /** Runs after a new request for the lease, which has fenced out the old save if it was still on its way. */
    void confirm(Attempt attempt) {
        edit.steps.run(
                () -> services.store().savedAs(attempt.id()),
                stored -> stored.ifPresentOrElse(
                        passage -> {
                            saved(attempt, passage);
                            edit.behind = false;
                            edit.saveWanted &= working.isUnsaved();
                            if (edit.claim.other() == null) {
                                edit.claim.want(false);
                            }
                        },
                        working::notSaved),
                edit::failed);
    }

    /** Merges a suggestion with the text in the editor. If that changes meanwhile, the step comes again. */
    void review(Suggestion suggestion) {
        Passage base = edit.base();
        String text = working.text();
        edit.steps.run(
                () -> Comparison.of(Merge.of(suggestion.base().text(), text, suggestion.text())),
                rows -> {
                    if (text.equals(working.text())) {
                        edit.toReview = null;
                        edit.conflict = new Conflict(
                                base,
                                rows,
                                new Conflict.Scope("", suggestion.base().first().title(), "", ""),
                                false,
                                suggestion);
                    }
                },
                edit::failed);
    }

    /** Runs on the worker. */
    private Conflict conflict(UUID document, long since, Passage base, String text, Passage current) {
        Outline outline = services.store().outline(document);
        Reconciler.Result result =
                new Reconciler(services.store()).mergeAcrossParts(outline, since, base, text, current);
        return new Conflict(
                result.theirs(),
                Comparison.of(result.merge()),
                Conflict.Scope.of(result.theirs(), outline, services.store()),
                outline.entry(base.first().id()).isEmpty(),
                null);
    }

    private void saved(Attempt attempt, Passage passage) {
        if (edit.adrift) {
            ChangedContext.of(
                            edit.document.outline(),
                            working.origin(),
                            edit.base().first().id(),
                            passage)
                    .forEach(services.listener()::notice);
            edit.adrift = false;
        }
        if (!passage.equals(edit.base())) {
            services.receipts()
                    .add(new Receipts.Receipt(
                            attempt.id(),
                            edit.document.id(),
                            edit.base(),
                            working.origin(),
                            passage,
                            System.nanoTime()));
        }
        working.saved(attempt, passage);
        // What was typed during the save is not saved yet.
        if (edit.doneWanted || edit.leaving) {
            edit.wantSave();
        }
    }

    private void notSaved(Written written, Attempt attempt) {
        SaveOutcome outcome = written.outcome();
        Conflict found = written.conflict();
        edit.saveWanted = false;
        if (found != null && found.theirs().text().equals(attempt.text())) {
            edit.adopt(found.theirs(), working.text());
        } else if (outcome instanceof SaveOutcome.LeaseLost) {
            edit.claim.want(false);
            edit.saveWanted = true;
        } else if (outcome instanceof SaveOutcome.HeldByOther held) {
            services.notice(
                    Notice.Kind.JOIN_REFUSED,
                    held.refusal().holder().login(),
                    held.refusal().title());
            edit.stopSaving();
        } else if (edit.leaving) {
            edit.stopSaving();
        } else if (outcome instanceof SaveOutcome.Unclosed unclosed) {
            services.listener().unclosed(unclosed.closingLine());
        } else if (attempt.text().equals(working.text())) {
            edit.conflict = found;
        } else {
            edit.wantSave();
        }
    }
}
