package org.pecia.persistence.faults;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.Executor;
import java.util.stream.IntStream;
import org.pecia.editing.PeciaException;
import org.pecia.editing.desk.Desk;
import org.pecia.editing.desk.DeskListener;
import org.pecia.editing.desk.DeskThreads;
import org.pecia.editing.desk.EditStatus;
import org.pecia.editing.desk.Notice;
import org.pecia.editing.desk.SectionEdit;
import org.pecia.editing.document.Passage;
import org.pecia.editing.draft.DraftFolder;
import org.pecia.editing.lease.Acquisition;
import org.pecia.editing.lease.Presence;
import org.pecia.editing.markdown.Piece;
import org.pecia.editing.merge.Resolution;
import org.pecia.editing.offline.OfflineCopies;
import org.pecia.editing.store.Attempt;
import org.pecia.editing.store.DocumentStore;
import org.pecia.editing.store.LeaseSession;
import org.pecia.editing.store.SavePlan;
import org.pecia.editing.store.Workspace;
import org.pecia.editing.text.Lines;

/** An editor without a window, on the product's own {@link Desk}. It deletes only words that were saved. All on the owner's thread. */
final class Robot implements DeskListener {
    private static final int MOST_LINES = 24;
    private static final int MOST_SECTIONS = 16;

    final Desk desk;
    private final String name;
    private final Workspace workspace;
    private final Journal journal;
    private final Random random;
    private final List<String> unflushed = new ArrayList<>();
    /** Its own copy of the text, as an editor has, so that a replacement which the desk forgets to announce shows. */
    private String screen = "";

    private int words;

    Robot(String name, long seed, Workspace workspace, Path home, Journal journal, Executor owner) {
        this.name = name;
        this.workspace = workspace;
        this.journal = journal;
        this.random = new Random(seed);
        desk = new Desk(
                workspace,
                new DraftFolder(home.resolve("drafts")),
                new OfflineCopies(home.resolve("offline"), workspace.login()),
                DeskThreads.around(owner),
                this);
    }

    void act() {
        SectionEdit edit = desk.navigator().edit().orElse(null);
        List<UUID> sections = desk.navigator().outline().ids();
        if (edit == null
                || sections.isEmpty()
                || (edit.status().saving() == EditStatus.Saving.SAVING && random.nextInt(20) > 0)) {
            return;
        }
        if (!screen.equals(edit.text())) {
            journal.note("fault", name, "shows another text than it edits");
        }
        UUID any = sections.get(random.nextInt(sections.size()));
        int choice = random.nextInt(1000);
        if (edit.conflict() != null) {
            Resolution resolution = edit.conflict().newResolution();
            IntStream.range(0, resolution.places().size()).forEach(i -> resolution.choose(i, Resolution.Choice.BOTH));
            if (choice < 900) {
                journal.note("did", "merge");
                edit.resolve(resolution.text());
            } else {
                edit.cancelSave();
            }
        } else if (!edit.isEditable() || edit.status().other() != null) {
            blocked(edit, choice, any);
        } else if (!desk.link().state().hasSession() || edit.status().mode() == EditStatus.Mode.ACQUIRING) {
            if (choice < 50) {
                type(edit, false);
            }
        } else if (choice < 950) {
            type(edit, choice < 2 && sections.size() < MOST_SECTIONS);
            if (choice % 8 > 0) {
                edit.save();
            }
        } else {
            command(edit, choice, any);
        }
    }

    private void blocked(SectionEdit edit, int choice, UUID any) {
        if (choice < 40) {
            journal.note("did", "take-over");
            edit.takeOver();
        } else if (choice < 80) {
            journal.note("did", "queue");
            desk.turns().waitFor(edit.base().ids(), Duration.ofSeconds(2), null);
        } else if (choice < 300 && edit.isEditable()) {
            type(edit, false);
        } else if (choice < 400) {
            edit.workOnCopy();
        } else {
            desk.navigator().select(any);
        }
    }

    private void command(SectionEdit edit, int choice, UUID any) {
        if (!desk.turns().myTurn().isEmpty()) {
            desk.navigator()
                    .editAsOne(desk.turns().myTurn().stream()
                            .map(Presence.Hold::section)
                            .toList());
        } else if (choice < 960) {
            edit.done();
        } else if (choice < 975) {
            desk.navigator().select(any);
        } else if (choice < 992) {
            desk.offeredDrafts().stream().findFirst().ifPresent(desk.navigator()::restore);
        } else if (choice < 994) {
            desk.navigator().editAsOne(desk.navigator().outline().subtree(any));
        } else if (choice < 997) {
            journal.note("did", "move");
            desk.structure().moveBy(choice % 2 == 0 ? 1 : -1);
        }
    }

    private void type(SectionEdit edit, boolean heading) {
        String word = name + "w" + words++ + "x";
        List<String> lines = new ArrayList<>(Lines.split(Lines.ended(screen)));
        if (lines.size() > MOST_LINES) {
            Set<String> saved = Set.copyOf(Lines.split(edit.base().text()));
            lines.stream()
                    .filter(line -> line.startsWith("e") && saved.contains(line))
                    .limit(MOST_LINES / 2)
                    .toList()
                    .forEach(lines::remove);
        }
        screen = String.join("", lines) + (heading ? "## " : "") + word + "\n";
        edit.type(screen);
        unflushed.add(word);
        if (unflushed.size() >= 5) {
            String written = String.join(" ", unflushed);
            unflushed.clear();
            desk.drafts().flush(() -> journal.note(desk.drafts().problem() == null ? "kept" : "fault", written));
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
        return Checker.view(desk.navigator().outline(), desk.navigator().presence());
    }

    @Override
    public void changed() {
        // It looks at the desk only when it acts.
    }

    @Override
    public void textReplaced(String text, boolean loaded) {
        screen = text;
    }

    @Override
    public void notice(Notice notice) {
        if (notice.kind() == Notice.Kind.FAULT
                || notice.kind() == Notice.Kind.SAVE_LOST
                || (notice.kind() == Notice.Kind.FAILED
                        && !notice.details().get(0).matches("Cannot reach.*|Not connected.*|The neighbouring.*"))) {
            journal.note("fault", name, notice);
        }
    }

    @Override
    public void unclosed(String closingLine) {
        journal.note("fault", name, "unclosed", closingLine);
    }
}
