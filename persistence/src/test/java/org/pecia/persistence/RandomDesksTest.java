package org.pecia.persistence;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pecia.editing.Threads;
import org.pecia.editing.Workspace;
import org.pecia.editing.desk.Desk;
import org.pecia.editing.desk.DeskListener;
import org.pecia.editing.desk.DeskThreads;
import org.pecia.editing.desk.Notice;
import org.pecia.editing.desk.SectionEdit;
import org.pecia.editing.draft.Draft;
import org.pecia.editing.draft.DraftFolder;
import org.pecia.editing.lease.Connectivity;
import org.pecia.editing.lease.Presence;
import org.pecia.editing.merge.Resolution;
import org.pecia.editing.offline.OfflineCopies;
import org.pecia.editing.text.Lines;

/**
 * Three desks, without their windows, do random things at once on networks that fail. Nobody deletes a word, so each
 * one that was typed must end in the document or in a draft. The seed fixes what they try, though not the timing.
 */
@ExtendWith(TestServer.class)
class RandomDesksTest {
    private static final int STEPS = Integer.getInteger("pecia.steps", 1500);

    private final List<String> typed = new CopyOnWriteArrayList<>();
    private final List<Object> faults = new CopyOnWriteArrayList<>();
    private final ExecutorService owner = Executors.newSingleThreadExecutor(task -> {
        Thread thread = Threads.named("owner").newThread(task);
        thread.setUncaughtExceptionHandler((failed, e) -> faults.add(e));
        return thread;
    });

    @ParameterizedTest
    @ValueSource(longs = {1, 2})
    void noTypedWordIsLostAndNoLeaseLeaks(long seed, TestDatabase database, @TempDir Path home) throws IOException {
        database.configure("heartbeat", "200ms");
        database.configure("take-over", "anyone");
        TestDocument document = database.document("shared", "# A\n\na\n\n## B\n\nb\n\n# C\n\nc\n");
        Random random = new Random(seed);
        List<Writer> writers = new ArrayList<>();
        for (String login : List.of("writer", "reviewer", "chief")) {
            writers.add(new Writer(database, login, home));
        }
        awaitAll(writers, writer -> writer.desk.navigator().edit().isPresent());

        for (int step = 0; step < STEPS; step++) {
            Writer writer = writers.get(random.nextInt(writers.size()));
            Random choices = new Random(random.nextLong());
            onOwner(() -> writer.act(choices));
            // A round trip, which gives the desks' own a chance to overlap with the next step or not.
            document.revision();
            document.outline();
        }
        writers.forEach(writer -> writer.network.mend());
        awaitAll(writers, writer -> writer.desk.link().state() == Connectivity.ONLINE);
        writers.forEach(writer -> onOwner(() -> writer.desk.putDown(() -> writer.putDown = true)));
        awaitAll(writers, writer -> writer.putDown);
        await().until(() ->
                database.as("guest").store().presence(document.id()).allHolds().allMatch(Presence.Hold::isOffer));
        writers.forEach(writer -> onOwner(() -> writer.desk.close(() -> writer.closed = true)));
        awaitAll(writers, writer -> writer.closed);

        String kept = document.text()
                + new DraftFolder(home.resolve("drafts"))
                        .read().abandoned().stream().map(Draft::text).collect(Collectors.joining());
        assertThat(faults).isEmpty();
        assertThat(document.revision()).isGreaterThan(5);
        assertThat(typed)
                .hasSizeGreaterThan(20)
                .filteredOn(word -> !kept.contains(word))
                .isEmpty();
    }

    private void onOwner(Runnable action) {
        CompletableFuture.runAsync(action, owner).join();
    }

    private void awaitAll(List<Writer> writers, Predicate<Writer> condition) {
        await().atMost(Duration.ofSeconds(60))
                .until(() -> CompletableFuture.supplyAsync(
                                () -> writers.stream().allMatch(condition), owner)
                        .join());
    }

    /** Types into its own copy of the text, as an editor does, so a replacement that the desk forgets to announce shows. */
    private final class Writer implements DeskListener {
        final Relay network;
        final Desk desk;
        String screen = "";
        boolean putDown;
        boolean closed;

        Writer(TestDatabase database, String login, Path home) throws IOException {
            network = database.relay();
            Workspace workspace = database.closeLater(new PostgresWorkspace(database.endpoint(login, network)));
            desk = new Desk(
                    workspace,
                    new DraftFolder(home.resolve("drafts")),
                    new OfflineCopies(home.resolve("offline"), login),
                    DeskThreads.around(owner),
                    this);
            onOwner(() -> desk.start(null));
        }

        void act(Random random) {
            network.mend();
            SectionEdit edit = desk.navigator().edit().orElse(null);
            List<UUID> sections = desk.navigator().outline().ids();
            if (edit == null) {
                return;
            }
            assertThat(screen).isEqualTo(edit.text());
            UUID any = sections.get(random.nextInt(sections.size()));
            int choice = random.nextInt(100);
            if (edit.conflict() != null) {
                decide(edit, choice);
            } else if (!edit.isEditable()) {
                List.<Runnable>of(
                                edit::workOnCopy,
                                edit::takeOver,
                                () -> desk.navigator().select(any))
                        .get(choice % 3)
                        .run();
            } else if (choice < 45) {
                String word = "w" + typed.size() + "x";
                typed.add(word);
                screen = Lines.ended(screen) + (choice < 3 ? "## " : "") + word + "\n";
                edit.type(screen);
            } else {
                command(edit, choice, any);
            }
        }

        private void command(SectionEdit edit, int choice, UUID any) {
            if (choice < 65) {
                edit.save();
            } else if (choice < 73) {
                edit.done();
            } else if (choice < 83) {
                desk.navigator().select(any);
            } else if (choice < 88) {
                desk.offeredDrafts().stream().findFirst().ifPresent(desk.navigator()::restore);
            } else if (choice < 91) {
                desk.navigator().editAsOne(desk.navigator().outline().subtree(any));
            } else if (choice < 93) {
                edit.takeOver();
            } else if (choice < 95) {
                desk.structure().moveBy(1);
            } else if (choice < 99) {
                network.loseReplyTo("pecia.save(");
            } else {
                network.cut();
            }
        }

        private void decide(SectionEdit edit, int choice) {
            Resolution resolution = edit.conflict().newResolution();
            IntStream.range(0, resolution.places().size()).forEach(i -> resolution.choose(i, Resolution.Choice.BOTH));
            if (choice < 80) {
                edit.resolve(resolution.text());
            } else {
                edit.cancelSave();
            }
        }

        @Override
        public void changed() {
            // This writer looks at the desk only when it acts.
        }

        @Override
        public void textReplaced(String text, boolean loaded) {
            screen = text;
        }

        @Override
        public void notice(Notice notice) {
            if (notice.kind() == Notice.Kind.FAILED && !notice.details().get(0).startsWith("Cannot reach")) {
                faults.add(notice);
            }
        }

        @Override
        public void unclosed(String closingLine) {
            faults.add(closingLine);
        }
    }
}
