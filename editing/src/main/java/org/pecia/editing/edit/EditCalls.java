package org.pecia.editing.edit;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.pecia.editing.PeciaException;
import org.pecia.editing.connection.Services;
import org.pecia.editing.document.Outline;
import org.pecia.editing.document.Passage;
import org.pecia.editing.document.SectionText;
import org.pecia.editing.history.SaveRun;
import org.pecia.editing.lease.Acquisition;
import org.pecia.editing.merge.Comparison;
import org.pecia.editing.merge.Merge;
import org.pecia.editing.merge.Rewrite;
import org.pecia.editing.save.Reconciler;
import org.pecia.editing.save.SectionSaver;
import org.pecia.editing.store.DocumentStore;
import org.pecia.editing.store.LeaseSession;
import org.pecia.editing.store.SaveOutcome;

/** An edit's calls to the database. Each blocks, and answers with inputs for the edit. */
record EditCalls(Services services, UUID document, EditText text) {
    /** The request fences out a save that is still on its way, so after it a save is either there or never will be. */
    List<Input> acquire(boolean takeOver) {
        LeaseSession session = services.session();
        Acquisition answer = session.acquire(text.base().ids(), false, takeOver);
        List<Input.Confirmed> saves = text.unconfirmed().stream()
                .map(save -> new Input.Confirmed(
                        save, store().savedAs(save.attempt().id()).orElse(null)))
                .sorted(Comparator.comparingLong(save ->
                        save.stored() == null ? 0 : save.stored().newest().revision()))
                .toList();
        EditText after = text;
        for (Input.Confirmed save : saves) {
            after = after.confirmed(save.save(), save.stored());
        }
        List<Input> inputs = new ArrayList<>(saves);
        inputs.add(new Input.Answered(
                after.base().ids().equals(text.base().ids())
                        ? answer
                        : session.acquire(after.base().ids(), false, takeOver)));
        return inputs;
    }

    List<Input> mergeNewest(@Nullable Passage known) {
        Passage theirs = known != null ? known : store().read(text.base().ids());
        Merge merge = Merge.of(text.base().text(), text.text(), theirs.text());
        return List.of(new Input.Merged(theirs, merge.isClean() ? Rewrite.of(text.text(), merge.text()) : null));
    }

    /** {@code since} is the document's revision when typing began. */
    List<Input> save(SentSave save, Effect.Save how, List<SectionText> removed, long since) {
        Input notSaved = new Input.Confirmed(save, null);
        try {
            SaveOutcome outcome = new SectionSaver(store(), services.parser())
                    .save(
                            document,
                            save.base(),
                            how.token(),
                            save.attempt(),
                            how.automatic() ? SaveRun.AUTOMATIC : null,
                            removed);
            return List.of(
                    outcome instanceof SaveOutcome.Saved saved ? new Input.Confirmed(save, saved.passage()) : notSaved,
                    new Input.SaveEnded(
                            outcome,
                            text.text(),
                            outcome instanceof SaveOutcome.Stale stale ? conflict(since, stale.current()) : null));
        } catch (PeciaException e) {
            if (e.kind() == PeciaException.Kind.UNREACHABLE) {
                throw e;
            }
            return List.of(notSaved, new Input.Failed(e));
        }
    }

    private Conflict conflict(long since, Passage current) {
        Outline outline = store().outline(document);
        Reconciler.Result result =
                new Reconciler(store()).mergeAcrossParts(outline, since, text.base(), text.text(), current);
        return new Conflict(
                result.theirs(),
                Comparison.of(result.merge()),
                Conflict.Scope.of(result.theirs(), outline, store()),
                outline.entry(text.base().first().id()).isEmpty(),
                null);
    }

    /** The lease session's connection is always open, but a long text would keep its heartbeat waiting. */
    private DocumentStore store() {
        return Math.max(text.text().length(), text.base().length()) < LeaseSession.MOST_CHARACTERS
                ? services.session().store()
                : services.store();
    }
}
