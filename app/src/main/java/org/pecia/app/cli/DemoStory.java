package org.pecia.app.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import org.pecia.editing.document.Outline;
import org.pecia.editing.document.Passage;
import org.pecia.editing.lease.Acquisition;
import org.pecia.editing.markdown.MarkdownParser;
import org.pecia.editing.merge.Merge;
import org.pecia.editing.save.Reconciler;
import org.pecia.editing.save.SectionSaver;
import org.pecia.editing.store.Attempt;
import org.pecia.editing.store.LeaseSession;
import org.pecia.editing.store.SaveOutcome;
import org.pecia.editing.store.Workspace;

/** Plays two editors against each other, and reports what the database answers. Any other answer is an error. */
final class DemoStory {
    private static final String SECTION = "Try a conflict";
    private static final String EXAMPLE = "The launch";

    private final Workspace writer;
    private final Workspace reviewer;
    private final UUID document;
    private final MarkdownParser parser;
    private final List<String> story = new ArrayList<>();

    DemoStory(Workspace writer, Workspace reviewer, UUID document, MarkdownParser parser) {
        this.writer = writer;
        this.reviewer = reviewer;
        this.document = document;
        this.parser = parser;
    }

    List<String> play() {
        try (LeaseSession writing = writer.openSession(null, LeaseSession.Listener.NONE);
                LeaseSession reviewing = reviewer.openSession(null, LeaseSession.Listener.NONE)) {
            Outline.Entry entry = writer.store().outline(document).find(SECTION);
            Passage base = writer.store().read(List.of(entry.id()));
            String mine = base.text().replace("on Monday", "on Tuesday");
            String theirs = base.text().replace("short announcement", "detailed announcement");

            long first = lease(writing, base, false);
            step("Lease", "writer holds " + Phrases.section(entry) + " with token " + first + ", and changes a line:");
            quote("was", base.text());
            quote("writer", mine);

            var refusal = (Acquisition.Refused) reviewing.acquire(base.ids(), false, false);
            step(
                    "Refusal",
                    "reviewer asks for it, and can only read: it is held by " + Phrases.holder(refusal.holder()) + ".");

            long second = lease(reviewing, base, true);
            var saved = (SaveOutcome.Saved) save(reviewer, base, second, theirs);
            step(
                    "Take-over",
                    "reviewer, an admin, takes it over with token " + second + " and saves revision "
                            + saved.passage().first().revision() + ":");
            quote("reviewer", saved.passage().text());
            reviewing.release(false);

            long third = lease(writing, base, false);
            Passage current = ((SaveOutcome.Stale) save(writer, base, third, mine)).current();
            step(
                    "Conflict",
                    "writer gets the section back, but the save is refused: it builds on revision "
                            + base.first().revision() + ", and "
                            + current.first().author() + " has saved revision "
                            + current.first().revision() + ".");

            Merge merge =
                    new Reconciler(writer.store()).merge(base, mine, current).merge();
            var merged = (SaveOutcome.Saved) save(writer, current, third, merge.text());
            step(
                    "Merge",
                    "Both changed one line. By words, the merge has " + Phrases.count(merge.conflicts(), "conflict")
                            + ", and writer saves it as revision "
                            + merged.passage().first().revision() + ":");
            quote("stored", reviewer.store().read(base.ids()).text());
            return story;
        }
    }

    private static long lease(LeaseSession session, Passage passage, boolean takeOver) {
        return ((Acquisition.Granted) session.acquire(passage.ids(), false, takeOver)).token();
    }

    private SaveOutcome save(Workspace who, Passage base, long token, String text) {
        return new SectionSaver(who.store(), parser).save(document, base, token, Attempt.of(text), null);
    }

    private void step(String name, String account) {
        story.add(String.format("%-10s %s", name, account));
    }

    private void quote(String label, String text) {
        text.lines()
                .filter(line -> line.startsWith(EXAMPLE))
                .forEach(line -> story.add(String.format("%19s | %s", label, line)));
    }
}
