package org.pecia.persistence;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pecia.editing.document.Outline;
import org.pecia.editing.document.Passage;
import org.pecia.editing.document.SectionText;
import org.pecia.editing.lease.Acquisition;
import org.pecia.editing.markdown.Headings;
import org.pecia.editing.markdown.MarkdownParser;
import org.pecia.editing.store.Attempt;
import org.pecia.editing.store.ChangeOutcome;
import org.pecia.editing.store.LeaseSession;
import org.pecia.editing.store.SaveOutcome;
import org.pecia.editing.structure.Arranger;
import org.pecia.editing.text.Lines;

/**
 * Three editors do random things to one document, and keep their leases across each other's changes. A plain list of
 * ids is the model.
 */
@ExtendWith(TestServer.class)
class ModelTest {
    private static final List<String> BODIES =
            List.of("", "text", "text\n", "text\n\n", "- item\n", "> quote", "<div>\n", "中文 😀\n", "```\n# code\n```");

    private final MarkdownParser parser = new MarkdownParser();
    private final List<UUID> model = new ArrayList<>();
    private final Map<UUID, String> titles = new HashMap<>();
    private final Set<String> seenSteps = new TreeSet<>();
    private final List<Editor> editors = new ArrayList<>();
    private TestDocument document;
    private Random random;
    private int names;

    private static final class Editor {
        String login;
        LeaseSession session;
        Arranger arranger;
        Passage held;
        long token;
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3})
    void idsStayStableAndTheExportAlwaysParsesBackToTheOutline(long seed, TestDatabase database) {
        random = new Random(seed);
        document = database.document(
                "model", IntStream.range(0, 8).mapToObj(i -> heading()).collect(Collectors.joining("text\n\n")));
        document.outline().entries().forEach(entry -> remember(model.size(), entry.id(), entry.title()));
        for (String login : List.of("writer", "reviewer", "chief")) {
            Editor editor = new Editor();
            editor.login = login;
            editor.session = database.session(login);
            editor.arranger = new Arranger(database.as(login), parser);
            editors.add(editor);
        }

        for (int step = 0; step < 200; step++) {
            Editor editor = editors.get(random.nextInt(editors.size()));
            String did = editor.held != null
                    ? write(editor)
                    : switch (random.nextInt(6)) {
                        case 0, 1 -> move(editor);
                        case 2 -> delete(editor);
                        default -> lease(editor);
                    };
            seenSteps.add(did);

            String text = document.text();
            List<Outline.Entry> entries = document.outline().entries();
            assertThat(entries.stream().map(Outline.Entry::id))
                    .as("step %d, %s", step, did)
                    .containsExactlyElementsOf(model);
            assertThat(entries).allSatisfy(entry -> assertThat(entry.title()).isEqualTo(titles.get(entry.id())));
            assertThat(parser.headings(text, true).stream()
                            .map(h -> h.level() + h.title() + "@" + (1 + Lines.count(text.substring(0, h.offset())))))
                    .as("step %d, %s:%n%s", step, did, text)
                    .containsExactlyElementsOf(entries.stream()
                            .map(entry -> entry.section().level() + entry.title() + "@" + entry.line())
                            .toList());
        }
        assertThat(seenSteps).contains("edit", "split", "join", "move", "refused");
    }

    private String lease(Editor editor) {
        UUID section = any();
        Acquisition answer = editor.session.acquire(List.of(section), false, false);
        assertThat(answer instanceof Acquisition.Refused).isEqualTo(isHeld(List.of(section)));
        if (answer instanceof Acquisition.Granted lease) {
            editor.token = lease.token();
            editor.held = document.read(section.toString());
        }
        return answer instanceof Acquisition.Granted ? "lease" : "refused";
    }

    private String write(Editor editor) {
        Passage base = editor.held;
        UUID section = base.first().id();
        int index = model.indexOf(section);
        int kind = random.nextInt(index > 0 && model.size() > 4 ? 5 : 4);
        String own = Headings.line(base.first().level(), base.first().title()) + "\n";
        String text = kind == 4
                ? "joined\n"
                : kind >= 2 ? own + "first half\n\n" + heading() + body() : (kind == 0 ? heading() : own) + body();
        editor.held = null;

        SaveOutcome outcome = document.save(editor.login, base, editor.token, Attempt.of(text));
        editor.session.release(false);

        if (kind == 4 && isHeld(List.of(model.get(index - 1)))) {
            assertThat(outcome).isInstanceOf(SaveOutcome.HeldByOther.class);
            return "refused";
        }
        List<SectionText> saved = ((SaveOutcome.Saved) outcome).passage().sections();
        if (kind == 4) {
            model.remove(section);
            return "join";
        }
        titles.put(section, saved.get(0).title());
        if (kind >= 2) {
            remember(index + 1, saved.get(1).id(), saved.get(1).title());
        }
        return kind >= 2 ? "split" : "edit";
    }

    private String move(Editor editor) {
        UUID section = any();
        UUID target = any();
        List<UUID> moved = document.outline().subtree(section);
        if (moved.contains(target)) {
            return "nothing";
        }
        assertThat(editor.arranger.move(document.id(), section, target, false))
                .isEqualTo(new ChangeOutcome.Done(section));
        model.removeAll(moved);
        model.addAll(model.indexOf(target), moved);
        return "move";
    }

    private String delete(Editor editor) {
        Outline outline = document.outline();
        UUID section = any();
        List<UUID> doomed = outline.subtree(section);
        if (model.size() - doomed.size() < 4) {
            return "nothing";
        }
        ChangeOutcome outcome = editor.arranger.delete(document.id(), section, outline.revisions(doomed));
        assertThat(outcome).isInstanceOf(isHeld(doomed) ? ChangeOutcome.Held.class : ChangeOutcome.Done.class);
        if (outcome instanceof ChangeOutcome.Done && random.nextBoolean()) {
            editor.arranger.restore(document.id(), section);
        } else if (outcome instanceof ChangeOutcome.Done) {
            model.removeAll(doomed);
        }
        return "delete";
    }

    private boolean isHeld(List<UUID> sections) {
        return editors.stream()
                .anyMatch(editor -> editor.held != null
                        && sections.contains(editor.held.first().id()));
    }

    private void remember(int index, UUID id, String title) {
        model.add(index, id);
        titles.put(id, title);
    }

    private UUID any() {
        return model.get(random.nextInt(model.size()));
    }

    private String heading() {
        String title = "T" + ++names;
        return random.nextInt(3) == 0 ? title + "\n---\n" : Headings.line(1 + random.nextInt(3), title) + "\n";
    }

    private String body() {
        return BODIES.get(random.nextInt(BODIES.size()));
    }
}
