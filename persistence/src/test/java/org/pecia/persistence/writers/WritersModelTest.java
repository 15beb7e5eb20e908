package org.pecia.persistence.writers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.UUID;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.pecia.editing.document.Outline;
import org.pecia.editing.edit.Goal;
import org.pecia.editing.markdown.MarkdownParser;
import org.pecia.editing.open.OpenDocument;
import org.pecia.editing.open.Place;
import org.pecia.editing.store.ChangeOutcome;
import org.pecia.editing.store.Notification;
import org.pecia.editing.store.Workspace;
import org.pecia.editing.structure.Arranger;
import org.pecia.persistence.TestDatabase;
import org.pecia.persistence.TestDocument;
import org.pecia.persistence.TestServer;

/**
 * Three writers on the real core and database. One seed decides each key, when each reply arrives, and what goes wrong. More
 * seeds: {@code -Dpecia.seeds=200}.
 */
@ExtendWith(TestServer.class)
class WritersModelTest {
    private static final int STEPS = 2500;

    private final Ledger ledger = new Ledger();
    private final List<Writer> writers = new ArrayList<>();
    private final Map<UUID, UUID> openSections = new LinkedHashMap<>();
    private final Set<UUID> deleted = new HashSet<>();
    private TestDatabase database;
    private Promises promises;
    private Random random;

    @TempDir
    Path home;

    static IntStream seeds() {
        int first = Integer.getInteger("pecia.seed", 1);
        return IntStream.range(first, first + Integer.getInteger("pecia.seeds", 5));
    }

    @BeforeEach
    void keep(TestDatabase fresh) {
        database = fresh;
    }

    @ParameterizedTest(name = "seed {0}")
    @MethodSource("seeds")
    void thePromisesHoldAfterEveryStep(int seed) {
        run(seed, Writer.Fault.NONE);

        assertThat(openSections.keySet().stream()
                        .mapToLong(document ->
                                database.as("chief").store().presence(document).revision())
                        .sum())
                .as("revisions")
                .isGreaterThan(15);
    }

    @ParameterizedTest
    @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "NONE")
    void aKeyThatIsDroppedOrLandsElsewhereIsCaught(Writer.Fault fault) {
        assertThatThrownBy(() -> run(1, fault))
                .isInstanceOf(AssertionError.class)
                .hasMessageContaining("promise 6");
    }

    private void run(int seed, Writer.Fault fault) {
        random = new Random(seed);
        List.of("One", "Two").forEach(this::addDocument);
        database.configure("take-over", "anyone");
        database.configure("idle", "2m");
        UUID first = openSections.keySet().iterator().next();
        for (String login : List.of("writer", "reviewer", "chief")) {
            Writer writer = new Writer(login, database.as(login), home.resolve(login), ledger, fault);
            database.closeLater(writer.network::cut);
            writer.core.start(first, Place.START);
            writer.goTo(first, openSections.get(first));
            writers.add(writer);
        }
        promises = new Promises(database, ledger, writers, List.copyOf(openSections.keySet()));
        for (int step = 1; step <= STEPS; step++) {
            Writer writer = any(writers);
            int choice = random.nextInt(100);
            if (choice < 30) {
                act(writer);
            } else if (choice < 98) {
                writer.undergo(() -> deliver(writer));
            } else {
                mishap(writer);
            }
            promises.checkAfterStep();
            if (step % 250 == 0) {
                comeToRest();
                promises.checkAtRest();
                giveBack();
            }
        }
        for (Writer writer : writers) {
            writer.core.close(() -> {});
            writer.threads.runAll();
            promises.readDatabase();
        }
        promises.checkAfterClosing();
    }

    private void act(Writer writer) {
        int choice = random.nextInt(100);
        if (writer.answerConflict(choice < 80)) {
            return;
        } else if (choice < 42) {
            writer.press("?");
        } else if (choice < 50) {
            writer.press(any(List.of("\n", " ", "\n\n?", "\n\n## ?\n\n")));
        } else if (choice < 57) {
            writer.press("");
        } else if (choice < 71) {
            writer.click(random, choice < 68 ? 0 : random.nextInt(16));
        } else if (choice < 78) {
            writer.undo(choice < 73);
        } else if (choice < 89) {
            writer.open().ifPresent(open -> open.edits().want(choice < 86 ? Goal.SAVE : Goal.FINISH));
        } else if (choice < 92) {
            writer.open()
                    .filter(open -> open.status().other() != null)
                    .map(OpenDocument::edits)
                    .ifPresent(edits -> edits.hold(edits.currentSections(), true, edit -> {}));
        } else if (choice < 95) {
            writer.open()
                    .filter(open -> open.status().other() != null)
                    .ifPresent(open -> open.edits().workOnCopy());
        } else if (choice < 98) {
            writer.restoreDraft();
        } else {
            UUID document = any(List.copyOf(openSections.keySet()));
            writer.goTo(document, openSections.get(document));
        }
    }

    /** One task, one reply or one piece of news. All others are late. */
    private void deliver(Writer writer) {
        int choice = random.nextInt(20);
        if (choice == 0 && random.nextBoolean()) {
            writer.network.briefHeartbeat();
        } else if (choice == 0) {
            writer.network.heartbeat();
        } else if (choice == 1) {
            writer.network.notify(any(List.of(
                    Notification.ANYTHING,
                    Notification.of(writer.document),
                    new Notification(writer.document, true, null, null))));
        } else if (choice == 2 || writer.threads.busy().isEmpty()) {
            writer.threads.pass(random.nextInt(1000));
        } else {
            Deque<Runnable> queue = any(writer.threads.busy());
            queue.remove().run();
            if (queue.equals(writer.threads.leases) || queue.equals(writer.threads.reads)) {
                promises.readDatabase();
            }
        }
    }

    private void mishap(Writer writer) {
        Workspace admin = database.as("chief");
        UUID document = writer.document;
        switch (random.nextInt(9)) {
            case 0 -> writer.network.cut();
            case 1, 2 -> writer.network.lose(SteppedNetwork.Loss.REPLY);
            case 3 -> writer.network.lose(SteppedNetwork.Loss.REQUEST);
            case 4 -> writer.threads.pass(130_000);
            case 5 -> {
                if (!deleted.contains(document)) {
                    admin.accounts().restrict(document, List.of("reviewer"));
                }
            }
            case 6 -> {
                if (!deleted.contains(document)
                        && admin.structure().delete(document).isEmpty()) {
                    deleted.add(document);
                }
            }
            default -> rearrange(document);
        }
        writers.forEach(each -> each.network.notify(Notification.ANYTHING));
    }

    /** An admin deletes or moves a section that has no subsections. */
    private void rearrange(UUID document) {
        Workspace admin = database.as("chief");
        Outline outline = admin.store().outline(document);
        List<UUID> free = outline.ids().stream()
                .skip(2)
                .filter(id -> outline.subtree(id).size() == 1)
                .toList();
        if (free.size() > 2 && !deleted.contains(document)) {
            Arranger arranger = new Arranger(admin, new MarkdownParser());
            UUID section = any(free);
            String text = admin.store().read(List.of(section)).text();
            if (random.nextBoolean() && !section.equals(free.get(0))) {
                arranger.move(document, section, free.get(0), false);
            } else if (arranger.delete(document, section, outline.revisions(List.of(section)))
                    instanceof ChangeOutcome.Done) {
                ledger.deleted("admin", text, "");
            }
            promises.readDatabase();
        }
    }

    private void giveBack() {
        Workspace admin = database.as("chief");
        deleted.forEach(document -> admin.structure().rename(document, "Restored " + document));
        deleted.clear();
        openSections.keySet().forEach(document -> admin.accounts().restrict(document, null));
    }

    private void comeToRest() {
        for (int round = 0; round < 5; round++) {
            for (Writer writer : writers) {
                writer.network.lose(SteppedNetwork.Loss.NONE);
                writer.threads.runAll();
                writer.network.notify(Notification.ANYTHING);
                writer.network.heartbeat();
                writer.threads.pass(round < 4 ? 11_000 : 0);
                writer.threads.runAll();
                promises.readDatabase();
            }
        }
    }

    private void addDocument(String name) {
        StringBuilder text = new StringBuilder(Promises.UNTOUCHED + Writer.FIRST_OPEN + "\n");
        for (int section = 0; section < 6; section++) {
            text.append(section == 0 ? "" : "## " + ledger.fresh() + "\n\n")
                    .append(ledger.fresh())
                    .append(ledger.fresh())
                    .append(ledger.fresh())
                    .append("\n\n");
        }
        TestDocument document = database.document(name, text.toString());
        Ledger.lettersOf(text.toString())
                .forEach(letter -> ledger.letters.put(letter, new Ledger.Letter("", document.id())));
        openSections.put(document.id(), document.section("Open"));
    }

    private <T> T any(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }
}
