package org.pecia.editing.save;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;
import org.pecia.editing.PeciaException;
import org.pecia.editing.Progress;
import org.pecia.editing.document.Passage;
import org.pecia.editing.document.SectionText;
import org.pecia.editing.find.Query;
import org.pecia.editing.store.ChangeOutcome;

/** Replaces throughout a document, each section by a lease and a save of its own. Blocks. */
public record Replacer(Reviser reviser, Query query, String replacement) {
    /** A section that was left as it is, and its holder or else the reason. */
    public record Skipped(
            UUID section, String title, @Nullable String holder, String reason) {}

    public record Result(int replaced, int sections, List<Skipped> skipped, boolean cancelled) {}

    /** A section is changed only if it is still at the revision in which it was searched. */
    public Result replaceIn(List<SectionText> sections, Progress progress) {
        List<SectionText> matching = sections.stream()
                .filter(section -> !query.in(section.text()).isEmpty())
                .toList();
        List<Skipped> skipped = new ArrayList<>();
        int replaced = 0;
        int done = 0;
        try {
            for (SectionText section : matching) {
                progress.report((double) done / matching.size());
                String text = query.replace(section.text(), 0, section.text().length(), replacement);
                Optional<Skipped> left = save(section, text);
                left.ifPresent(skipped::add);
                replaced += left.isEmpty() ? query.in(section.text()).size() : 0;
                done++;
            }
        } catch (CancellationException e) {
            return new Result(replaced, done - skipped.size(), skipped, true);
        }
        return new Result(replaced, done - skipped.size(), skipped, false);
    }

    private Optional<Skipped> save(SectionText section, String text) {
        try {
            ChangeOutcome outcome = reviser.replace(Passage.of(section), text, "Replaced “" + query.text() + "”");
            return outcome instanceof ChangeOutcome.Done
                    ? Optional.empty()
                    : Optional.of(new Skipped(
                            section.id(),
                            section.title(),
                            outcome instanceof ChangeOutcome.Held held
                                    ? held.refusal().holder().login()
                                    : null,
                            "It changed meanwhile."));
        } catch (PeciaException e) {
            if (e.kind() != PeciaException.Kind.BAD_INPUT) {
                throw e;
            }
            return Optional.of(new Skipped(section.id(), section.title(), null, e.getMessage()));
        }
    }
}
