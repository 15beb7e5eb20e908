package org.pecia.persistence.writers;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonParser;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Collectors;
import org.pecia.editing.edit.EditState;
import org.pecia.editing.lease.Presence;
import org.pecia.persistence.TestDatabase;

/** Checks the promises of the README against the database, the screens and the drafts. Writers check the sixth as they type. */
final class Promises {
    /** Spelled as no formatter would leave it. */
    static final String UNTOUCHED = "Untouched  \n===\n\n*  odd\tspacing   \n\n\n";

    private final TestDatabase database;
    private final Ledger ledger;
    private final List<Writer> writers;
    private final Map<UUID, String> stored = new HashMap<>();
    private final Set<Character> everStored = new HashSet<>();

    Promises(TestDatabase database, Ledger ledger, List<Writer> writers, List<UUID> documents) {
        this.database = database;
        this.ledger = ledger;
        this.writers = writers;
        documents.forEach(document -> stored.put(document, ""));
        readDatabase();
    }

    /** After anything that may have written to it. */
    void readDatabase() {
        stored.replaceAll((document, before) -> {
            String now = database.as("chief").store().text(document, null);
            Set<Character> letters = Ledger.lettersOf(now);
            everStored.addAll(letters);
            assertThat(Ledger.lettersOf(before))
                    .as("promise 2: only what somebody saw and deleted goes, from\n%s\nto\n%s", before, now)
                    .allMatch(letter -> letters.contains(letter) || ledger.deleted.containsKey(letter));
            assertThat(now).as("promise 5: untouched text").startsWith(UNTOUCHED);
            assertThat(letters)
                    .as("promise 6: keys stay in their document")
                    .allMatch(letter -> ledger.letters.get(letter).document().equals(document));
            return now;
        });
    }

    void checkAfterStep() {
        for (Writer writer : writers) {
            assertThat(writer.screen)
                    .as("promise 4: the screen is the text")
                    .isEqualTo(writer.open().map(open -> open.text().whole()).orElse(""));
            Set<Character> shown = Ledger.lettersOf(writer.screen);
            Set<Character> unsaved = unsavedLetters(writer);
            writer.open()
                    .filter(open -> open.edits().unsaved().isEmpty()
                            && open.outline().ids().stream().noneMatch(open.live()::covers))
                    .ifPresent(open -> assertThat(everStored)
                            .as("promise 4: what is called saved has been")
                            .containsAll(shown));
            unsaved.removeAll(shown);
            unsaved.removeAll(writer.ahead);
            writer.core.drafts().offered().forEach(draft -> unsaved.removeAll(Ledger.lettersOf(draft.text())));
            if (!unsaved.isEmpty()) {
                assertThat(inDrafts(writer))
                        .as("promise 1: text that has left the screen is in a draft")
                        .containsAll(unsaved);
            }
        }
    }

    /** When all replies and news have arrived. */
    void checkAtRest() {
        for (Writer writer : writers) {
            assertThat(writer.ahead)
                    .as("promise 6: keys that waited have a place, or the writer was told")
                    .isEmpty();
            assertThat(inDrafts(writer))
                    .as("promise 1: a crash now would lose nothing")
                    .containsAll(unsavedLetters(writer));
            writer.open().filter(open -> open.loss() == null).ifPresent(open -> {
                Presence truth = database.as(writer.login).store().presence(open.id());
                assertThat(open.presence().holds())
                        .as("promise 4: who holds what")
                        .isEqualTo(truth.holds());
                assertThat(open.holding().isPresent())
                        .as("promise 4: whether I hold it")
                        .isEqualTo(open.edits()
                                .current()
                                .filter(edit -> !(edit.state() instanceof EditState.Copy))
                                .flatMap(
                                        edit -> truth.holder(edit.base().first().id()))
                                .filter(holder -> holder.login().equals(writer.login))
                                .isPresent());
                if (open.edits().unsaved().isEmpty()
                        && open.outline().ids().stream().noneMatch(open.live()::covers)) {
                    assertThat(writer.screen)
                            .as("promise 4: the screen is the saved text")
                            .isEqualTo(stored.get(open.id()));
                }
            });
        }
        stored.keySet()
                .forEach(document -> assertThat(
                                database.as("chief").store().presence(document).allHolds())
                        .as("promise 3: only somebody who is there holds a section")
                        .allMatch(hold -> writers.stream()
                                .anyMatch(writer -> writer.network
                                                .session()
                                                .equals(Optional.of(
                                                        hold.holder().session()))
                                        && writer.open()
                                                .filter(open -> open.edits()
                                                                .currentSections()
                                                                .contains(hold.section())
                                                        || open.edits()
                                                                .current()
                                                                .filter(edit -> edit.state()
                                                                                .token()
                                                                        == hold.token())
                                                                .isPresent())
                                                .isPresent())));
    }

    void checkAfterClosing() {
        writers.forEach(writer ->
                assertThat(onDisk(writer)).as("promise 1: after closing").containsAll(unsavedLetters(writer)));
    }

    private Set<Character> unsavedLetters(Writer writer) {
        return ledger.letters.entrySet().stream()
                .filter(letter -> letter.getValue().writer().equals(writer.login))
                .map(Map.Entry::getKey)
                .filter(letter -> !everStored.contains(letter) && !ledger.deleted.containsKey(letter))
                .collect(Collectors.toCollection(HashSet::new));
    }

    private static Set<Character> inDrafts(Writer writer) {
        writer.core.drafts().flush(() -> {});
        while (!writer.threads.files.isEmpty()) {
            writer.threads.files.remove().run();
        }
        return onDisk(writer);
    }

    private static Set<Character> onDisk(Writer writer) {
        Set<Character> letters = new HashSet<>();
        if (Files.isDirectory(writer.drafts)) {
            try (DirectoryStream<Path> files = Files.newDirectoryStream(writer.drafts, "*.json")) {
                for (Path file : files) {
                    letters.addAll(Ledger.lettersOf(JsonParser.parseString(Files.readString(file))
                            .getAsJsonObject()
                            .get("text")
                            .getAsString()));
                }
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
        return letters;
    }
}
