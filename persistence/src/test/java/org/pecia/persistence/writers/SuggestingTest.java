package org.pecia.persistence.writers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pecia.editing.Threads;
import org.pecia.editing.Workers;
import org.pecia.editing.account.Member;
import org.pecia.editing.draft.DraftFolder;
import org.pecia.editing.event.Event;
import org.pecia.editing.event.Notice;
import org.pecia.editing.merge.Anchor;
import org.pecia.editing.offline.OfflineCopies;
import org.pecia.editing.open.Mark;
import org.pecia.editing.open.OpenDocument;
import org.pecia.editing.open.Place;
import org.pecia.editing.review.CommentThread;
import org.pecia.editing.review.ReviewStore;
import org.pecia.editing.review.Suggestion;
import org.pecia.editing.store.LeaseSession;
import org.pecia.editing.store.Workspace;
import org.pecia.editing.text.Splice;
import org.pecia.editing.workspace.OpenWorkspace;
import org.pecia.persistence.PostgresWorkspace;
import org.pecia.persistence.Relay;
import org.pecia.persistence.TestDatabase;
import org.pecia.persistence.TestDocument;
import org.pecia.persistence.TestServer;

/** Suggesting on the real core and database, without a window. Each person's page is kept from the events that a view gets. */
@ExtendWith(TestServer.class)
class SuggestingTest {
    private static final String TEXT =
            "# Plan\n\nWe launch on Monday with a short note.\n\nNothing else changes.\n\n## Budget\n\nThere is none, so far.\n";

    private final TestDatabase database;
    private final TestDocument plan;
    private final Path home;
    private final List<Person> people = new ArrayList<>();

    SuggestingTest(TestDatabase database, @TempDir Path home) {
        this.database = database;
        this.home = home;
        plan = database.document("Plan", TEXT);
        database.as("chief").accounts().setRole("guest", Member.Role.REVIEWER);
    }

    private final class Person implements AutoCloseable {
        final ExecutorService ui = Threads.serial("ui");
        final StringBuilder page = new StringBuilder();
        final List<Notice.Kind> notices = new CopyOnWriteArrayList<>();
        final OpenWorkspace core;

        Person(Workspace workspace) {
            core = new OpenWorkspace(
                    workspace,
                    new DraftFolder(home.resolve("drafts")),
                    new OfflineCopies(home, workspace.login()),
                    home.resolve("sync"),
                    Workers.start(ui),
                    event -> {
                        if (event instanceof Event.PageReplaced replaced) {
                            replaced.splices()
                                    .forEach(splice -> page.replace(splice.start(), splice.end(), splice.inserted()));
                        } else if (event instanceof Notice notice) {
                            notices.add(notice.kind());
                        }
                    });
            ui.execute(() -> core.start(plan.id(), Place.START));
            await().until(() ->
                    get(() -> page.length() > 0 && !core.people().members().isEmpty()));
            people.add(this);
        }

        <T> T get(Supplier<T> value) {
            return CompletableFuture.supplyAsync(value, ui).join();
        }

        OpenDocument open() {
            return core.document().orElseThrow();
        }

        Person run(Consumer<OpenDocument> action) {
            CompletableFuture.runAsync(() -> action.accept(open()), ui).join();
            return this;
        }

        /** Selects words on the page, and types over them a key at a time. */
        Person change(String words, String typed) {
            return run(open -> {
                open.page().select(page.indexOf(words), page.indexOf(words) + words.length());
                for (String key : typed.isEmpty() ? List.of("") : List.of(typed.split(""))) {
                    int start = Math.min(open.page().anchor(), open.page().caret());
                    core.type(new Splice(
                            start, Math.max(open.page().anchor(), open.page().caret()), key));
                }
            });
        }

        Person awaitPage(String words) {
            await().untilAsserted(() -> assertThat(get(page::toString)).contains(words));
            return this;
        }

        List<UUID> awaitSuggestions(int count) {
            return await().until(
                            () -> get(() -> open().suggestions().all().stream()
                                    .map(Suggestion::id)
                                    .toList()),
                            ids -> ids.size() == count);
        }

        /** A stretch of the page without its struck words, or else without its inserted ones. */
        String read(int start, int end, boolean accepted) {
            BitSet inserted = new BitSet();
            BitSet struck = new BitSet();
            for (Mark mark : open().marks().touching(0, Integer.MAX_VALUE)) {
                int from = open().page().startOfInserted(mark);
                inserted.set(from, from + mark.inserted().length());
                IntStream.range(mark.start(), mark.end())
                        .forEach(at -> struck.set(open().page().onPage(at, true)));
            }
            return IntStream.range(start, end)
                    .filter(at -> !(accepted ? struck : inserted).get(at))
                    .mapToObj(at -> page.substring(at, at + 1))
                    .collect(Collectors.joining());
        }

        @Override
        public void close() {
            if (!ui.isShutdown()) {
                CompletableFuture<Boolean> closed = new CompletableFuture<>();
                ui.execute(() -> core.close(() -> closed.complete(true)));
                closed.join();
                ui.shutdown();
            }
        }
    }

    /** Before their home is deleted, as they write to it until they are closed. */
    @AfterEach
    void closePeople() {
        people.forEach(Person::close);
    }

    private Person person(String login) {
        return new Person(database.as(login));
    }

    private List<Suggestion> stored() {
        return database.as("chief").reviews().review(plan.id()).suggestions();
    }

    private static Splice anyChange(Random random, int length) {
        int start = 8 + random.nextInt(length - 9);
        return new Splice(
                start,
                Math.min(length - 1, start + List.of(0, 0, 1, 1, 4, 15).get(random.nextInt(6))),
                List.of("", "x", "y", "new words ", "\n\n").get(random.nextInt(5)));
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3})
    void whatIsSuggestedIsWhatIsAcceptedAndNoSuggestedWordEntersTheTextBeforeThat(long seed) {
        Random random = new Random(seed);
        Person reviewer = person("guest");
        for (int i = 0; i < 60; i++) {
            reviewer.run(open -> {
                int length = reviewer.page.length();
                Splice change = anyChange(random, length);
                String wanted = reviewer.read(0, change.start(), true)
                        + change.inserted()
                        + reviewer.read(change.end(), length, true);
                open.page().select(change.start(), change.end());
                reviewer.core.type(change);
                assertThat(reviewer.read(0, reviewer.page.length(), true))
                        .as("after %s", change)
                        .isEqualTo(wanted);
                assertThat(reviewer.read(0, reviewer.page.length(), false))
                        .isEqualTo(TEXT)
                        .isEqualTo(open.text().whole());
            });
            if (i % 20 == 19) {

                await().until(() ->
                        reviewer.get(() -> reviewer.open().suggestions().areSent()));
            }
        }
        assertThat(plan.revision()).isEqualTo(1);

        Person writer = person("writer").awaitPage(reviewer.get(reviewer.page::toString));
        String wanted = reviewer.get(() -> reviewer.read(0, reviewer.page.length(), true));
        List<UUID> ids = writer.awaitSuggestions(stored().size());
        writer.run(open -> open.suggestions().accept(ids));
        await().untilAsserted(() -> assertThat(plan.text()).isEqualTo(wanted));
        await().untilAsserted(
                        () -> assertThat(reviewer.get(reviewer.page::toString)).isEqualTo(wanted));
        assertThat(stored()).isEmpty();
        assertThat(database.as("chief")
                        .history()
                        .revisions(plan.id(), null)
                        .get(0)
                        .suggestedBy())
                .isEqualTo("guest");
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3})
    void aWritersKeysAmongSuggestionsChangeOnlyTheirOwnText(long seed) {
        Random random = new Random(seed);
        person("guest")
                .change("Monday", "QQ")
                .change("e ch", "e QQQ ch")
                .change("none", "")
                .change("far", "farQ")
                .close();
        Person writer = person("writer").awaitPage("farQ");
        for (int i = 0; i < 60; i++) {
            writer.run(open -> {
                int length = writer.page.length();
                Splice change = anyChange(random, length);
                String before = open.text().whole();
                String wanted = writer.read(0, change.start(), false)
                        + change.inserted()
                        + writer.read(change.end(), length, false);
                open.page().select(change.start(), change.end());
                boolean made = writer.core.type(change);
                // A section keeps the blank line at its end.
                assertThat(open.text().whole().replace("\n", ""))
                        .as("after %s", change)
                        .isEqualTo((made ? wanted : before).replace("\n", ""))
                        .doesNotContain("Q");
                assertThat(writer.read(0, writer.page.length(), false))
                        .isEqualTo(open.text().whole());
            });
        }
    }

    @Test
    void aSuggestionFollowsItsWordsAndSaysWhenTheyAreGone() {
        Person reviewer = person("guest").change("short", "long").change("none", "plenty");
        await().until(() -> stored().size() == 2);
        plan.save("writer", "Plan", "# Plan\n\nFirst this.\n\n## Launch\n\nWe launch on Friday with a short note.\n\n");
        plan.save("writer", "Budget", "## Budget\n\nTo be decided.\n");
        Person writer = person("writer").awaitPage("a shortlong note");
        List<UUID> ids = writer.awaitSuggestions(2);
        for (Person person :
                List.of(writer, reviewer.run(open -> open.setInView(null)).awaitPage("Friday with a shortlong"))) {
            await().until(() -> person.get(() ->
                            ids.stream().map(person.open().marks()::isGone).toList())
                    .equals(List.of(false, true)));
        }
        writer.run(open -> open.suggestions().accept(ids));
        await().untilAsserted(() -> assertThat(plan.text("Launch")).contains("a long note"));
        assertThat(stored()).extracting(Suggestion::id).containsExactly(ids.get(1));
    }

    @Test
    void itNeedsNoLeaseAndIsAcceptedOnlyOnceTheSectionIsFree() {
        Person writer = person("writer");
        try (LeaseSession unused = plan.hold("reviewer", "Plan")) {
            person("guest").change("short", "long");
            List<UUID> ids = writer.awaitPage("shortlong").awaitSuggestions(1);
            await().until(() -> writer.get(() -> !writer.open().isWritable()));
            writer.run(open -> open.suggestions().accept(ids));
            assertThat(writer.notices).containsExactly(Notice.Kind.IN_THE_WAY);
            writer.awaitPage("shortlong")
                    .run(open -> open.suggestions().reject(ids))
                    .awaitPage("a short note");
        }
        await().until(() -> stored().isEmpty());
        assertThat(plan.revision()).isEqualTo(1);
    }

    @Test
    void undoTakesBackASuggestionThatHasBeenSentAndRedoSendsItAgain() {
        Person reviewer = person("guest").change("short", "long");
        await().until(() -> stored().size() == 1);
        reviewer.run(open -> open.editor().undo()).awaitPage("a short note");
        await().until(() -> stored().isEmpty());
        reviewer.run(open -> open.editor().redo()).awaitPage("a shortlong note");
        await().untilAsserted(() -> assertThat(stored())
                .extracting(Suggestion::change)
                .containsExactly(new Splice(TEXT.indexOf("short"), TEXT.indexOf(" note"), "long")));
    }

    @Test
    void oneMadeWithoutAConnectionIsADraftUntilItIsSent() throws IOException {
        Relay relay = database.relay();
        Person reviewer = new Person(database.closeLater(new PostgresWorkspace(database.endpoint("guest", relay))));
        relay.cut();
        reviewer.change("short", "long");
        await().until(() -> draftFiles() == 1);
        relay.mend();
        await().atMost(Duration.ofSeconds(30)).until(() -> stored().size() == 1 && draftFiles() == 0);
    }

    @Test
    void aHalfWrittenReplyOutlivesItsThreadAndTheWindow() {
        ReviewStore theirs = database.as("writer").reviews();
        UUID thread = theirs.startThread(plan.read("Plan").first(), new Anchor(TEXT, 11, 17), "launch", "Why?");
        Person reviewer = person("guest");
        await().until(() ->
                reviewer.get(() -> reviewer.open().comments().get(thread).isPresent()));
        reviewer.run(open -> open.comments().keep(thread, "Because", 0));
        theirs.delete(
                theirs.review(plan.id()).threads().get(0).comments().get(0).id());
        reviewer.close();

        Person again = person("guest");
        await().until(() -> again.get(() -> !again.open().marks().of(thread).isEmpty()));
        again.run(open -> open.comments()
                .post(
                        open.comments().get(thread).orElseThrow().thread(),
                        open.comments().draft(thread).orElseThrow().text(),
                        posted -> {}));
        await().untilAsserted(() -> assertThat(theirs.review(plan.id()).threads())
                .singleElement()
                .satisfies(found -> {
                    assertThat(found.quote()).isEqualTo("launch");
                    assertThat(found.comments())
                            .extracting(CommentThread.Comment::text)
                            .containsExactly("Because");
                }));
    }

    private long draftFiles() {
        return Stream.ofNullable(home.resolve("drafts").toFile().list())
                .flatMap(Stream::of)
                .filter(name -> name.endsWith(".json"))
                .count();
    }

    @Test
    void aCommentHasItsWholeWordsAgainOnceWhatWasTypedOverItsEdgeIsSaved() {
        Person writer = person("writer");
        Person reviewer = person("guest");
        reviewer.run(open -> {
            open.page().select(TEXT.indexOf("else"), TEXT.indexOf(" changes") + 8);
            open.comments()
                    .post(
                            open.comments()
                                    .get(open.comments().begin())
                                    .orElseThrow()
                                    .thread(),
                            "Sure?",
                            posted -> {});
        });
        Function<Person, List<String>> commented =
                person -> person.get(() -> person.open().marks().touching(0, Integer.MAX_VALUE).stream()
                        .map(mark -> person.page.substring(mark.start(), mark.end()))
                        .toList());
        await().until(() -> commented.apply(writer).equals(List.of("else changes")));

        writer.change("else", "else ever");
        reviewer.awaitPage("else ever");
        writer.run(open -> open.caret().select(TEXT.length(), TEXT.length()));

        for (Person person : people) {
            await().untilAsserted(() -> assertThat(commented.apply(person)).containsExactly("else ever changes"));
        }
    }
}
