package org.pecia.editing.save;

import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.pecia.editing.PeciaException;
import org.pecia.editing.document.Outline;
import org.pecia.editing.document.Passage;
import org.pecia.editing.document.SectionText;
import org.pecia.editing.lease.Acquisition;
import org.pecia.editing.markdown.Headings;
import org.pecia.editing.markdown.MarkdownParser;
import org.pecia.editing.markdown.Piece;
import org.pecia.editing.store.Attempt;
import org.pecia.editing.store.ChangeOutcome;
import org.pecia.editing.store.DocumentStore;
import org.pecia.editing.store.LeaseSession;
import org.pecia.editing.store.SaveOutcome;

/** Changes text on somebody's behalf, as a revert or a demotion does, through a lease and a save like any other. Blocks. */
public final class Reviser {
    private final DocumentStore store;
    private final MarkdownParser parser;
    private final SectionSaver saver;
    private final LeaseSession session;
    private final UUID document;

    public Reviser(DocumentStore store, MarkdownParser parser, LeaseSession session, UUID document) {
        this.store = store;
        this.parser = parser;
        this.saver = new SectionSaver(store, parser);
        this.session = session;
        this.document = document;
    }

    /** Makes a section and its subsections some levels deeper or higher. */
    public ChangeOutcome shift(UUID section, int levels) {
        Outline outline = store.outline(document);
        List<UUID> family = outline.subtree(section);
        return rewrite(
                family,
                outline.revisions(family),
                levels < 0 ? "Promoted" : "Demoted",
                passage -> shifted(passage, levels));
    }

    /** The text is cut again, as an earlier parser may have taken a table or a formula for a heading. */
    private String shifted(Passage passage, int levels) {
        String text = passage.text();
        return Piece.cut(text, parser.headings(text, passage.first().level() == 0)).stream()
                .map(piece -> piece.level() == 0 ? piece.text() : Headings.shifted(piece.text(), levels))
                .collect(Collectors.joining());
    }

    /** Saves a section's earlier text as a new revision, if the section is still at the revision that was seen. */
    public ChangeOutcome revert(UUID section, long seen, long revision) {
        String text = store.read(section, revision)
                .map(SectionText::text)
                .orElseThrow(() -> PeciaException.badInput("The section did not exist at revision " + revision
                        + ". `pecia history` lists its revisions."));
        return rewrite(List.of(section), Map.of(section, seen), "Reverted to revision " + revision, passage -> text);
    }

    /** The same for the whole document. */
    public ChangeOutcome revertAll(Map<UUID, Long> seen, long revision) {
        return rewrite(
                store.outline(document).ids(),
                seen,
                "Reverted to revision " + revision,
                passage -> store.text(document, revision));
    }

    /** Saves a text in place of a passage, if that is still as it was read. */
    public ChangeOutcome replace(Passage seen, String text, String summary) {
        return rewrite(seen.ids(), seen.revisions(), summary, passage -> text);
    }

    private ChangeOutcome rewrite(
            List<UUID> sections, Map<UUID, Long> seen, String summary, Function<Passage, String> change) {
        Acquisition answer = sections.isEmpty() ? new Acquisition.Gone() : session.acquire(sections, false, false);
        if (!(answer instanceof Acquisition.Granted lease)) {
            return answer instanceof Acquisition.Refused refusal
                    ? new ChangeOutcome.Held(refusal)
                    : new ChangeOutcome.Stale();
        }
        try {
            Passage base = store.read(sections);
            if (!base.revisions().equals(seen)) {
                return new ChangeOutcome.Stale();
            }
            SaveOutcome outcome = saver.save(document, base, lease.token(), Attempt.of(change.apply(base)), summary);
            if (outcome instanceof SaveOutcome.Unclosed unclosed) {
                throw PeciaException.badInput(
                        "That text ends in an open block, which would swallow the next section. It lacks the line "
                                + unclosed.closingLine());
            }
            return outcome instanceof SaveOutcome.Saved saved
                    ? new ChangeOutcome.Done(saved.passage().first().id())
                    : outcome instanceof SaveOutcome.HeldByOther held
                            ? new ChangeOutcome.Held(held.refusal())
                            : new ChangeOutcome.Stale();
        } finally {
            session.release(lease.token(), false);
        }
    }
}
