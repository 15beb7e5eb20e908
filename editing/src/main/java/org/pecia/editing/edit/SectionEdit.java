package org.pecia.editing.edit;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.UUID;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.pecia.editing.connection.Services;
import org.pecia.editing.document.Outline;
import org.pecia.editing.document.Passage;
import org.pecia.editing.document.SectionText;
import org.pecia.editing.draft.Draft;
import org.pecia.editing.event.Event;
import org.pecia.editing.event.Notice;
import org.pecia.editing.lease.Acquisition;
import org.pecia.editing.merge.Rewrite;
import org.pecia.editing.store.Attempt;
import org.pecia.editing.store.SaveOutcome;

/** The edit of one section, or of neighbouring ones as one passage. It feeds {@link Transitions}, and performs their effects. */
public final class SectionEdit {
    /** The document, as far as its edits need it. */
    public interface Owner {
        UUID id();

        String name();

        Outline outline();

        /** Sections that this writer's saves have removed. A save that has their text again brings them back. */
        List<SectionText> removed();

        /** {@code context} says what has changed around a text that was without a lease. */
        void saved(RecentSaves.Save save, List<Notice> context);

        /** {@code rewrite} says how the text changed, if that is known. */
        void changed(SectionEdit edit, @Nullable Rewrite rewrite);

        void tell(SectionEdit edit, Event event);
    }

    private final Services services;
    private final Owner owner;
    private final EditDraft draft;
    private final Deque<Runnable> whenResting = new ArrayDeque<>();
    private Step now;
    private boolean kept;
    private boolean blockOpen;

    /** The last token that has not been released. A request that follows it may be refused, or cover other sections. */
    private long token;

    /** It starts as a copy, until it is told to {@link Input.Take} the lease. */
    public SectionEdit(Services services, Owner owner, EditText text, @Nullable Draft continued) {
        this.services = services;
        this.owner = owner;
        this.draft = new EditDraft(services.drafts(), owner, continued);
        this.now = new Step(new EditState.Copy(0), Goal.WRITE, text, List.of());
        draft.mirror(text, false);
        if (continued != null) {
            // Under a new id, another window that still offers the old one cannot discard this one.
            services.drafts().remove(continued.id());
        }
    }

    public EditState state() {
        return now.state();
    }

    public EditText text() {
        return now.text();
    }

    public Passage base() {
        return now.text().base();
    }

    /** Whether the writer has asked for its lease by name. Then it does not yield. */
    public boolean isKept() {
        return kept;
    }

    public void keep() {
        kept = true;
    }

    /** Whether its last save stopped at a block that would swallow the next section. */
    public boolean leavesABlockOpen() {
        return blockOpen;
    }

    public boolean isOnDisk() {
        return draft.isOnDisk();
    }

    /** Keeps what the writer has typed into the result of a merge. */
    public void keepResolution(String result) {
        draft.keepResolution(base(), result);
    }

    /** Drops a text that now lives elsewhere, unless the writer has typed on. */
    public void discardIfStill(String text) {
        if (text().text().equals(text)) {
            handle(Input.Plain.DISCARD);
        }
    }

    /** Runs the action as soon as the edit waits for no answer. */
    public void whenResting(Runnable action) {
        if (state().awaitsAnswer()) {
            whenResting.add(action);
        } else {
            action.run();
        }
    }

    public void handle(Input input) {
        Step before = now;
        Step step = Transitions.next(before, input);
        if (step.equals(before)) {
            return;
        }
        now = step.done();
        blockOpen = input instanceof Input.SaveEnded ended
                ? ended.outcome() instanceof SaveOutcome.Unclosed
                : blockOpen && text().isUnsaved();
        draft.follow(now, input);
        if (input instanceof Input.Confirmed confirmed && confirmed.stored() != null) {
            draft.saved(confirmed.save(), confirmed.stored(), text());
        }
        owner.changed(this, input instanceof Input.Merged merged ? merged.rewrite() : null);
        // The owner may have ended the edit just now.
        step.effects().stream()
                .filter(effect -> state().equals(step.state())
                        || effect instanceof Effect.Release
                        || effect instanceof Effect.Tell)
                .toList()
                .forEach(this::perform);
        if (state().token() != token
                && (state().token() != 0 || !(state().awaitsAnswer() || state() instanceof EditState.Offline))) {
            if (token != 0) {
                perform(new Effect.Release(token, false));
            }
            token = state().token();
        }
        while (!state().awaitsAnswer() && !whenResting.isEmpty()) {
            whenResting.remove().run();
        }
    }

    private void perform(Effect effect) {
        EditCalls calls = new EditCalls(services, owner.id(), text());
        if (effect instanceof Effect.Acquire acquire) {
            call(() -> calls.acquire(acquire.takeOver()));
        } else if (effect instanceof Effect.MergeNewest merge) {
            call(() -> calls.mergeNewest(merge.theirs()));
        } else if (effect instanceof Effect.Save save) {
            SentSave sent = new SentSave(new Attempt(UUID.randomUUID(), text().text(), text().suggestions()), base());
            long since = draft.origin(base()).revision();
            List<SectionText> removed = owner.removed();
            call(() -> calls.save(sent, save, removed, since));
            handle(new Input.Sent(sent));
            services.drafts().flush(() -> {});
        } else if (effect instanceof Effect.Yield offer) {
            services.send(session -> session.yieldLease(offer.token()));
        } else if (effect instanceof Effect.Release release) {
            token = release.token() == token ? 0 : token;
            services.send(session -> session.release(release.token(), release.idle()));
        } else if (effect instanceof Effect.Tell tell) {
            owner.tell(this, tell.event());
        }
    }

    private void call(Supplier<List<Input>> work) {
        services.leaseTasks()
                .run(work, answers -> answers.forEach(this::answered), failure -> handle(new Input.Failed(failure)));
    }

    private void answered(Input answer) {
        if (state() instanceof EditState.Ended
                && answer instanceof Input.Answered late
                && late.answer() instanceof Acquisition.Granted lease) {
            perform(new Effect.Release(lease.token(), false));
        }
        handle(answer);
    }
}
