package org.pecia.persistence.writers;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.HashSet;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.pecia.editing.draft.DraftFolder;
import org.pecia.editing.edit.EditState;
import org.pecia.editing.edit.Input;
import org.pecia.editing.edit.SectionEdit;
import org.pecia.editing.event.Changed;
import org.pecia.editing.event.Event;
import org.pecia.editing.event.Notice;
import org.pecia.editing.merge.Resolution;
import org.pecia.editing.offline.OfflineCopies;
import org.pecia.editing.open.Caret;
import org.pecia.editing.open.Editor;
import org.pecia.editing.open.OpenDocument;
import org.pecia.editing.open.Place;
import org.pecia.editing.store.Workspace;
import org.pecia.editing.text.Splice;
import org.pecia.editing.workspace.OpenWorkspace;

/** Somebody at a window, on the real core. They know only what its events have put on their screen. */
final class Writer implements Consumer<Event> {
    /** What the last release did, to show that the checks notice it. */
    enum Fault {
        NONE,
        OPENS_ANOTHER_DOCUMENT_AFTER_A_LOSS,
        DROPS_KEYS_AFTER_A_CHANGE_OF_SECTION
    }

    /** Nobody aims above this heading. */
    static final String FIRST_OPEN = "## Open\n";

    final String login;
    final SteppedWorkers threads = new SteppedWorkers();
    final SteppedNetwork network;
    final OpenWorkspace core;
    final Path drafts;

    /** Keys that had no place yet, until they have one or the writer has been told. */
    final Set<Character> ahead = new HashSet<>();

    String screen = "";
    UUID document;
    private final Ledger ledger;
    private final Fault fault;
    private int notices;

    /** The screen right after the last change of their own. A colleague's text may follow in the same turn. */
    private String afterOwnChange = "";

    private boolean travelling;
    private boolean sectionOnItsWay;

    Writer(String login, Workspace real, Path home, Ledger ledger, Fault fault) {
        this.login = login;
        this.ledger = ledger;
        this.fault = fault;
        drafts = home.resolve("drafts");
        network = new SteppedNetwork(real);
        core = new OpenWorkspace(
                network.workspace,
                new DraftFolder(drafts),
                new OfflineCopies(home.resolve("offline"), login),
                home.resolve("sync"),
                threads.workers(),
                this);
    }

    Optional<OpenDocument> open() {
        return core.document().filter(OpenDocument::hasText);
    }

    void goTo(UUID wanted, UUID section) {
        document = wanted;
        travelling = true;
        core.open(wanted, Place.end(section), () -> travelling = false);
    }

    void restoreDraft() {
        open().flatMap(open -> core.offeredDrafts().stream()
                        .filter(draft -> draft.document().equals(open.id()) && open.loss() == null)
                        .findFirst())
                .ifPresent(core::restore);
    }

    /** With a length, it selects. */
    void click(Random random, int length) {
        open().ifPresent(open -> {
            int from = firstOpen() + random.nextInt(screen.length() - firstOpen() + 1);
            Optional<UUID> before = core.section();
            open.caret().select(from, Math.min(screen.length(), from + length));
            travelling = false;
            sectionOnItsWay = !before.equals(core.section());
        });
    }

    /** In the keys, ? stands for a new letter. None is Backspace. */
    void press(String keys) {
        Optional<Caret> caret = open().map(OpenDocument::caret);
        int end = caret.map(at -> Math.max(at.anchor(), at.position())).orElse(0);
        int start = caret.map(at -> Math.min(at.anchor(), at.position())).orElse(0);
        start -= keys.isEmpty() && start == end ? 1 : 0;
        if (travelling ? keys.isEmpty() : start < firstOpen()) {
            return;
        }
        char letter = ledger.fresh();
        String typed = keys.replace('?', letter);
        String before = screen;
        int told = notices;
        boolean dropped = fault == Fault.DROPS_KEYS_AFTER_A_CHANGE_OF_SECTION && sectionOnItsWay;
        boolean taken = !dropped && core.type(new Splice(start, end, typed));
        if (taken) {
            assertThat(core.document().orElseThrow().id())
                    .as("promise 6: the document that takes a key")
                    .isEqualTo(document);
            assertThat(afterOwnChange.replace("\n", ""))
                    .as("promise 6: a key goes to the caret")
                    .isEqualTo(new Splice(start, end, typed).applyTo(before).replace("\n", ""));
            assertThat(afterOwnChange)
                    .startsWith(before.substring(0, start) + typed)
                    .endsWith(before.substring(end));
            ledger.deleted(login, before, afterOwnChange);
        } else if (notices == told) {
            assertThat(travelling)
                    .as("promise 6: a key is not dropped in silence")
                    .isTrue();
            ahead.addAll(Ledger.lettersOf(typed));
        }
        if (keys.contains("?") && (taken || notices == told)) {
            ledger.letters.put(letter, new Ledger.Letter(login, document));
        }
    }

    void undo(boolean redo) {
        String before = screen;
        afterOwnChange = screen;
        open().map(OpenDocument::editor).ifPresent(redo ? Editor::redo : Editor::undo);
        Set<Character> left = Ledger.lettersOf(afterOwnChange);
        assertThat(Ledger.lettersOf(before))
                .as("undo takes back no colleague's words")
                .allMatch(letter -> left.contains(letter)
                        || ledger.letters.get(letter).writer().equals(login)
                        || ledger.deleted.getOrDefault(letter, Set.of()).contains(login));
        ledger.deleted(login, before, afterOwnChange);
    }

    /** A dialog takes all keys, so this comes before them. Returns whether there was one. */
    boolean answerConflict(boolean keepBoth) {
        SectionEdit edit = open().flatMap(open -> open.edits().current()).orElse(null);
        if (edit == null || !(edit.state() instanceof EditState.Conflicted conflicted)) {
            return false;
        }
        Resolution resolution = conflicted.conflict().newResolution();
        IntStream.range(0, resolution.places().size()).forEach(i -> resolution.choose(i, Resolution.Choice.BOTH));
        edit.handle(keepBoth ? new Input.Resolved(resolution.text()) : Input.Plain.CANCEL_CONFLICT);
        return true;
    }

    /** Lets something happen that is not the writer's doing, and checks that the caret stays between the letters beside it. */
    void undergo(Runnable happening) {
        OpenDocument open = open().filter(any -> !travelling).orElse(null);
        String before = screen;
        int caret = open == null ? 0 : open.caret().position();
        happening.run();
        sectionOnItsWay &= !threads.busy().isEmpty();
        if (open != null && open.isOpen() && !open.caret().isLost() && caret > 0 && caret < before.length()) {
            String pair = before.substring(caret - 1, caret + 1);
            if (Ledger.lettersOf(pair).size() == 2
                    && screen.contains(pair)
                    && before.indexOf(pair) == before.lastIndexOf(pair)
                    && screen.indexOf(pair) == screen.lastIndexOf(pair)) {
                assertThat(open.caret().position())
                        .as("promise 6: the caret stays in %s, from\n%s\nto\n%s", pair, before, screen)
                        .isEqualTo(screen.indexOf(pair) + 1);
            }
        }
    }

    @Override
    public void accept(Event event) {
        if (event instanceof Event.TextReplaced replaced) {
            replaced.splices().forEach(splice -> screen = splice.applyTo(screen));
            afterOwnChange = replaced.byWriter() ? screen : afterOwnChange;
            ahead.removeAll(Ledger.lettersOf(screen));
        } else if (event instanceof Notice notice) {
            notices++;
            assertThat(notice.kind()).as("%s", notice).isNotIn(Notice.Kind.FAULT, Notice.Kind.SAVE_LOST);
            if (notice.kind() == Notice.Kind.KEYS_NOT_PLACED) {
                Set<Character> shown = Ledger.lettersOf(notice.details().get(0));
                ahead.removeAll(shown);
                ledger.letters.keySet().removeAll(shown);
            }
        } else if (event == Changed.DOCUMENT && open().isEmpty()) {
            screen = "";
        } else if (event == Changed.DOCUMENT
                && fault == Fault.OPENS_ANOTHER_DOCUMENT_AFTER_A_LOSS
                && open().orElseThrow().loss() != null) {
            threads.ui.add(() -> core.catalogue().documents().stream()
                    .findFirst()
                    .ifPresent(first -> core.open(
                            first.id(),
                            Place.START,
                            () -> open().orElseThrow().caret().select(screen.length(), screen.length()))));
        }
    }

    private int firstOpen() {
        return screen.indexOf(FIRST_OPEN) + FIRST_OPEN.length() + 1;
    }
}
