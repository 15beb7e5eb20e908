package org.pecia.editing.save;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.pecia.editing.PeciaException;
import org.pecia.editing.document.Passage;
import org.pecia.editing.document.SectionText;
import org.pecia.editing.document.Surroundings;
import org.pecia.editing.markdown.MarkdownParser;
import org.pecia.editing.store.Attempt;
import org.pecia.editing.store.DocumentStore;
import org.pecia.editing.store.SaveOutcome;
import org.pecia.editing.store.SavePlan;
import org.pecia.editing.store.WriteOutcome;
import org.pecia.editing.text.Limits;
import org.pecia.editing.text.Storable;

/** The one way to save text, for the window and the command line. Every call blocks. */
public final class SectionSaver {
    private static final int MAX_ROUNDS = 20;

    private final DocumentStore store;
    private final SavePlanner planner;

    public SectionSaver(DocumentStore store, MarkdownParser parser) {
        this.store = store;
        this.planner = new SavePlanner(parser);
    }

    /** Replaces {@code base} with the attempt's text. After a failure, the same attempt can safely be made again. */
    public SaveOutcome save(UUID document, Passage base, long token, Attempt attempt, @Nullable String summary) {
        return save(document, base, token, attempt, summary, List.of());
    }

    /** The same. A new section with the text or title of one that was {@code removed} brings that one back. */
    public SaveOutcome save(
            UUID document,
            Passage base,
            long token,
            Attempt attempt,
            @Nullable String summary,
            List<SectionText> removed) {
        Storable.check(attempt.text(), "The text");
        // What an earlier release has stored can still be edited.
        if (Limits.isNestedTooDeeply(attempt.text()) && !Limits.isNestedTooDeeply(base.text())) {
            Limits.checkNesting(attempt.text());
        }
        Storable.check(requireNonNullElse(summary, ""), "The summary");
        Optional<SavePlan> shortcut =
                attempt.suggestions().isEmpty() ? planner.shortcut(base, attempt.text()) : Optional.empty();
        if (shortcut.isPresent()
                && store.write(attempt, token, shortcut.get(), summary) instanceof SaveOutcome.Saved saved) {
            return saved;
        }
        for (int round = 0; round < MAX_ROUNDS; round++) {
            Surroundings around = store.surroundings(base.ids());
            Passage current = around.current();
            if (!current.isStill(base)) {
                return store.savedAs(attempt.id())
                        .<SaveOutcome>map(SaveOutcome.Saved::new)
                        .orElse(new SaveOutcome.Stale(current));
            }
            if (attempt.text().equals(current.text()) && attempt.suggestions().isEmpty()) {
                return new SaveOutcome.Saved(current);
            }
            SavePlanner.Result result = planner.plan(around, attempt.text(), removed, () -> store.text(document, null));
            if (result.plan() == null) {
                return new SaveOutcome.Unclosed(result.closingLine());
            }
            WriteOutcome written = store.write(attempt, token, result.plan(), summary);
            if (written instanceof SaveOutcome.HeldByOther && result.apart() != null) {
                written = store.write(attempt, token, result.apart(), summary);
            }
            if (written instanceof SaveOutcome outcome) {
                return outcome;
            }
        }
        throw PeciaException.badInput("The neighbouring sections kept changing, so nothing was saved. Try again.");
    }
}
