package org.pecia.editing.save;

import static java.util.Objects.requireNonNullElse;

import java.util.UUID;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.pecia.editing.PeciaException;
import org.pecia.editing.document.DocumentStore;
import org.pecia.editing.document.Passage;
import org.pecia.editing.document.SectionText;
import org.pecia.editing.document.Surroundings;
import org.pecia.editing.markdown.MarkdownParser;
import org.pecia.editing.merge.Merge;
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
        Storable.check(attempt.text(), "The text");
        Storable.check(requireNonNullElse(summary, ""), "The summary");
        for (int round = 0; round < MAX_ROUNDS; round++) {
            Surroundings around = store.surroundings(base.ids());
            Passage current = around.current();
            if (!current.revisions().equals(base.revisions())) {
                return store.savedAs(attempt.id())
                        .<SaveOutcome>map(SaveOutcome.Saved::new)
                        .orElse(new SaveOutcome.Stale(current));
            }
            if (attempt.text().equals(current.text())) {
                return new SaveOutcome.Saved(current);
            }
            SavePlanner.Result result = planner.plan(around, attempt.text(), () -> wholeText(document));
            if (result.plan() == null) {
                return new SaveOutcome.Unclosed(result.closingLine());
            }
            if (store.write(attempt.id(), token, result.plan(), summary) instanceof SaveOutcome outcome) {
                return outcome;
            }
        }
        throw PeciaException.badInput("The neighbouring sections kept changing, so nothing was saved. Try again.");
    }

    /** Merges a text with what was saved after its base was read. */
    public Merge merge(Passage base, String text, Passage current) {
        // Where the base has joined the section before it, all three texts must start at that section.
        String before = base.ids().contains(current.first().id())
                ? ""
                : store.read(current.first().id(), base.newest().revision())
                        .map(SectionText::text)
                        .orElse("");
        return Merge.of(before + base.text(), before + text, current.text());
    }

    private String wholeText(UUID document) {
        return store.readDocument(document, null).stream()
                .map(section -> section.piece().text())
                .collect(Collectors.joining());
    }
}
