package org.pecia.persistence.faults;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.Executor;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.pecia.editing.PeciaException;
import org.pecia.editing.Workers;
import org.pecia.editing.document.Passage;
import org.pecia.editing.draft.DraftFolder;
import org.pecia.editing.edit.EditState;
import org.pecia.editing.edit.Goal;
import org.pecia.editing.edit.Input;
import org.pecia.editing.edit.SectionEdit;
import org.pecia.editing.event.Changed;
import org.pecia.editing.event.Event;
import org.pecia.editing.event.Notice;
import org.pecia.editing.lease.Acquisition;
import org.pecia.editing.lease.Presence;
import org.pecia.editing.markdown.Piece;
import org.pecia.editing.merge.Resolution;
import org.pecia.editing.offline.OfflineCopies;
import org.pecia.editing.open.EditStatus;
import org.pecia.editing.open.Edits;
import org.pecia.editing.open.OpenDocument;
import org.pecia.editing.store.Attempt;
import org.pecia.editing.store.DocumentStore;
import org.pecia.editing.store.LeaseSession;
import org.pecia.editing.store.SavePlan;
import org.pecia.editing.store.Workspace;
import org.pecia.editing.text.Lines;
import org.pecia.editing.workspace.OpenWorkspace;

/** An editor without a window, on the product's own {@link OpenWorkspace}. It deletes only words that were saved. All on its UI thread. */
final class Robot implements Consumer<Event> {
    private static final int MOST_LINES = 24;
    private static final int MOST_SECTIONS = 16;

    final OpenWorkspace core;
    private final String name;
    private final Workspace workspace;
    private final Journal journal;
    private final Random random;
    private final List<String> unflushed = new ArrayList<>();
    /** Its own copy of the text, as an editor has, so that a replacement which the core forgets to announce shows. */
    private String screen = "";

    private int words;

    Robot(String name, long seed, Workspace workspace, Path home, Journal journal, Executor owner) {
        this.name = name;
        this.workspace = workspace;
        this.journal = journal;
        this.random = new Random(seed);
        core = new OpenWorkspace(
                workspace,
                new DraftFolder(Path.of(System.getProperty("pecia.drafts"))),
                new OfflineCopies(home.resolve("offline"), workspace.login()),
                home.resolve("sync"),
                Workers.start(owner),
                this);
    }

    void act() {
        OpenDocument document = core.document()
                .filter(open -> open.hasText() && !open.outline().ids().isEmpty())
                .orElse(null);
        if (document == null || (document.status().saving() == EditStatus.Saving.SAVING && random.nextInt(20) > 0)) {
            return;
        }
        if (!screen.equals(document.text().whole())) {
            journal.note("fault", name, "shows another text than it edits");
        }
        List<UUID> sections = document.outline().ids();
        UUID any = sections.get(random.nextInt(sections.size()));
        int choice = random.nextInt(1000);
        SectionEdit edit = document.edits().current().orElse(null);
        if (edit != null && edit.state() instanceof EditState.Conflicted conflicted) {
            Resolution resolution = conflicted.conflict().newResolution();
            IntStream.range(0, resolution.places().size()).forEach(i -> resolution.choose(i, Resolution.Choice.BOTH));
            if (choice < 900) {
                journal.note("did", "merge");
                edit.handle(new Input.Resolved(resolution.text()));
            } else {
                edit.handle(Input.Plain.CANCEL_CONFLICT);
            }
        } else if (!document.isWritable() || document.status().other() != null) {
            blocked(document, choice, any);
        } else if (!core.connection().state().hasSession() || document.status().mode() == EditStatus.Mode.ACQUIRING) {
            if (choice < 50) {
                type(document, false);
            }
        } else if (choice < 950) {
            type(document, choice < 2 && sections.size() < MOST_SECTIONS);
            if (choice % 8 > 0) {
                document.edits().want(Goal.SAVE);
            }
        } else {
            command(document, choice, any);
        }
    }

    private void blocked(OpenDocument document, int choice, UUID any) {
        Edits edits = document.edits();
        if (choice < 40) {
            journal.note("did", "take-over");
            edits.hold(edits.currentSections(), true, edit -> {});
        } else if (choice < 80) {
            journal.note("did", "queue");
            document.queue().waitFor(edits.currentSections(), Duration.ofSeconds(2), null);
        } else if (choice < 300 && document.isWritable()) {
            type(document, false);
        } else if (choice < 400) {
            edits.workOnCopy();
        } else {
            core.select(any);
        }
    }

    private void command(OpenDocument document, int choice, UUID any) {
        if (!document.queue().myTurn().isEmpty()) {
            document.edits()
                    .hold(document.queue().myTurn().stream()
                            .map(Presence.Hold::section)
                            .toList());
        } else if (choice < 960) {
            document.edits().want(Goal.FINISH);
        } else if (choice < 975) {
            core.select(any);
        } else if (choice < 992) {
            core.offeredDrafts().stream().findFirst().ifPresent(core::restore);
        } else if (choice < 994) {
            document.edits().hold(document.outline().subtree(any));
        } else if (choice < 997) {
            journal.note("did", "move");
            document.structure().moveBy(choice % 2 == 0 ? 1 : -1);
        }
    }

    private void type(OpenDocument document, boolean heading) {
        String word = name + "w" + words++ + "x";
        UUID section = core.section().orElseThrow();
        List<String> lines =
                new ArrayList<>(Lines.split(Lines.ended(document.text().of(section))));
        if (lines.size() > MOST_LINES) {
            Set<String> saved = Set.copyOf(Lines.split(document.edits()
                    .current()
                    .map(SectionEdit::base)
                    .or(() -> document.saved().passage(List.of(section)))
                    .orElseThrow()
                    .text()));
            lines.stream()
                    .filter(line -> line.startsWith("e") && saved.contains(line))
                    .limit(MOST_LINES / 2)
                    .toList()
                    .forEach(lines::remove);
        }
        if (document.editor()
                .rewrite(section, before -> String.join("", lines) + (heading ? "## " : "") + word + "\n")) {
            unflushed.add(word);
        }
        if (unflushed.size() >= 5) {
            String written = String.join(" ", unflushed);
            unflushed.clear();
            core.drafts().flush(() -> journal.note(core.drafts().problem() == null ? "kept" : "fault", written));
        }
    }

    /**
     * What a client would do that slept between its check and its save: write with a token that has been replaced, and
     * with a base that has. The product's own client looks first, so only these show whether the database does too. Blocks.
     */
    void saveLate(UUID document) {
        DocumentStore store = workspace.store();
        try (LeaseSession session = workspace.openSession(null, LeaseSession.Listener.NONE)) {
            List<UUID> all = store.outline(document).ids();
            List<UUID> one = List.of(all.get(Math.floorMod(System.nanoTime(), all.size())));
            if (session.acquire(one, false, true) instanceof Acquisition.Granted replaced
                    && session.acquire(one, false, true) instanceof Acquisition.Granted current) {
                Passage old = store.read(one);
                write(store, current.token(), old, "first");
                write(store, replaced.token(), store.read(one), "staletoken");
                write(store, current.token(), old, "stalebase");
            }
        } catch (PeciaException e) {
            journal.note("did", "miss");
        }
    }

    private static void write(DocumentStore store, long token, Passage base, String word) {
        Piece piece = base.first().piece().withText(Lines.ended(base.text()) + "e" + word + "\n");
        for (SavePlan.Shortcut way : List.of(SavePlan.Shortcut.BEFORE_ANY_HEADING, SavePlan.Shortcut.NONE)) {
            store.write(
                    Attempt.of(piece.text()),
                    token,
                    new SavePlan(base, List.of(new SavePlan.Part(base.first().id(), piece)), List.of(), way),
                    null);
        }
    }

    /** Its outline and badges. */
    String view() {
        return Checker.view(core.outline(), core.presence());
    }

    @Override
    public void accept(Event event) {
        if (event instanceof Event.TextReplaced replaced) {
            replaced.splices().forEach(splice -> screen = splice.applyTo(screen));
        } else if (event == Changed.DOCUMENT
                && core.document().filter(OpenDocument::hasText).isEmpty()) {
            screen = "";
        } else if (event instanceof Event.BlockLeftOpen block) {
            journal.note("fault", name, "unclosed", block.closingLine());
        } else if (event instanceof Notice notice) {
            check(notice);
        }
    }

    private void check(Notice notice) {
        if (notice.kind() == Notice.Kind.FAULT
                || notice.kind() == Notice.Kind.SAVE_LOST
                || (notice.kind() == Notice.Kind.FAILED
                        && !notice.details().get(0).matches("Cannot reach.*|Not connected.*|The neighbouring.*"))) {
            journal.note("fault", name, notice);
        }
    }
}
