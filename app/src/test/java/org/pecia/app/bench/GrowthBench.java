package org.pecia.app.bench;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.ExtendWith;
import org.pecia.editing.LongText;
import org.pecia.editing.document.Passage;
import org.pecia.editing.lease.Acquisition;
import org.pecia.editing.library.Library;
import org.pecia.editing.markdown.MarkdownParser;
import org.pecia.editing.markdown.Piece;
import org.pecia.editing.render.Renderer;
import org.pecia.editing.render.Rendering;
import org.pecia.editing.save.SectionSaver;
import org.pecia.editing.store.Attempt;
import org.pecia.editing.store.DocumentStore;
import org.pecia.editing.store.LeaseSession;
import org.pecia.editing.store.SaveOutcome;
import org.pecia.editing.text.TextFile;
import org.pecia.persistence.TestDatabase;
import org.pecia.persistence.TestDocument;
import org.pecia.persistence.TestServer;

/** The time for ten times the text, over the time for the text: the worst kind at each step, and a table of all. */
@Timeout(1800)
@ExtendWith({TestServer.class, Targets.class})
@Tag("more")
class GrowthBench {
    private static final int PARTS = Integer.getInteger("pecia.parts", 1000);
    private static final int ROUNDS = 3;
    private static final double TARGET = 15;

    private final MarkdownParser parser = new MarkdownParser();

    /** Prepares untimed, and returns the work. */
    private interface Step {
        Ratio.Work on(String text);
    }

    @Test
    void tenTimesTheText(TestDatabase database) throws Exception {
        DocumentStore store = database.as("writer").store();
        Library library = new Library(store, parser);
        try (LeaseSession session = database.session("writer")) {
            measure("import", text -> () -> library.add(UUID.randomUUID().toString(), TextFile.of(text)));
            measure("save", text -> {
                TestDocument document = database.document(UUID.randomUUID().toString(), "# One\n\n# Two\n\n# Three\n");
                Passage base = document.read("Two");
                long token = ((Acquisition.Granted) session.acquire(base.ids(), false, false)).token();
                Attempt attempt = Attempt.of("# Long\n\n" + text + "\n");
                return () -> assertThat(new SectionSaver(store, parser).save(document.id(), base, token, attempt, null))
                        .isInstanceOf(SaveOutcome.Saved.class);
            });
        }
        measure("render", text -> () -> {
            Rendering rendering = new Renderer(parser).prepare(List.of(new Piece(0, "", text)));
            rendering.render(0);
            rendering.notes(0, 1).values().forEach(Rendering.Note::render);
        });
        measure("syntax", text -> () -> parser.syntax(text, true, Map.of()));
    }

    private static void measure(String name, Step step) throws Exception {
        List<Ratio> ratios = new ArrayList<>();
        for (LongText kind : LongText.values()) {
            String small = kind.of(PARTS);
            String large = kind.of(10 * PARTS);
            double smallTime = Double.MAX_VALUE;
            double largeTime = Double.MAX_VALUE;
            for (int round = 0; round < ROUNDS; round++) {
                largeTime = Math.min(largeTime, Ratio.millis(step.on(large)));
                // Ten in a row meet as many garbage collections and interruptions as the large one.
                double sum = 0;
                for (int i = 0; i < 10; i++) {
                    sum += Ratio.millis(step.on(small));
                }
                smallTime = Math.min(smallTime, sum / 10);
            }
            ratios.add(new Ratio("growth_" + name, largeTime, smallTime, "ms, " + kind, TARGET));
            System.out.println(ratios.get(ratios.size() - 1));
        }
        Collections.max(ratios, Comparator.comparingDouble(ratio -> ratio.pecia() / ratio.bare()))
                .report();
    }
}
