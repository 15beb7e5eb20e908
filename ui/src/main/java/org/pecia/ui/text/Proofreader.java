package org.pecia.ui.text;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javafx.application.Platform;
import javafx.beans.value.ObservableValue;
import javafx.geometry.BoundingBox;
import javafx.geometry.Bounds;
import javafx.scene.control.IndexRange;
import org.jspecify.annotations.Nullable;
import org.pecia.editing.Tasks;
import org.pecia.editing.Threads;
import org.pecia.editing.event.Changed;
import org.pecia.editing.event.Notice;
import org.pecia.editing.markdown.Highlight;
import org.pecia.editing.open.OpenDocument;
import org.pecia.editing.spelling.Speller;
import org.pecia.editing.workspace.OpenWorkspace;
import org.pecia.editing.workspace.WordList;
import org.pecia.ui.Command;
import org.pecia.ui.Controls;
import org.pecia.ui.Events;
import org.pecia.ui.Preferences;
import org.pecia.ui.Texts;
import org.pecia.ui.Tone;
import org.pecia.ui.dialog.Dialogs;

/** Has the editor's spelling checked, and offers corrections. */
public final class Proofreader {

    private final DocumentArea area;
    private final Highlighting highlighting;
    private final WordList words;
    private final Dialogs dialogs;
    private final ObservableValue<List<String>> shared;
    private final Set<String> ignored = new HashSet<>();
    private @Nullable Speller speller;
    private String wanted = "";

    public Proofreader(
            DocumentArea area, Highlighting highlighting, OpenWorkspace workspace, Events events, Dialogs dialogs) {
        this.area = area;
        this.highlighting = highlighting;
        this.words = workspace.wordList();
        this.dialogs = dialogs;
        shared = events.watch(words::words, Changed.WORD_LIST);
        shared.subscribe((before, now) -> mark());
        // Not before there is a text, as loading a dictionary would compete with the window's start.
        ObservableValue<Boolean> hasText = events.watch(() -> !wanted.isEmpty()
                || workspace.document().filter(OpenDocument::hasText).isPresent());
        Preferences preferences = highlighting.preferences();
        Runnable follow =
                () -> load(hasText.getValue() && preferences.spelling.get() ? preferences.dictionary.get() : "");
        hasText.subscribe((before, now) -> Controls.afterPainting(follow));
        List.of(preferences.spelling, preferences.dictionary)
                .forEach(value -> Preferences.whileShown(area, value).subscribe((before, now) -> follow.run()));
    }

    /** Answers with the corrections of the word at an offset, or with none if it is spelt right. */
    public void corrections(int position, Consumer<List<List<Command>>> show) {
        wordAt(position).ifPresentOrElse(word -> offer(word, show), () -> show.accept(List.of()));
    }

    /** Selects the next misspelt word, and opens its corrections. */
    public void next() {
        findMisspelt(
                area.getSelection().getEnd(),
                found -> found.ifPresentOrElse(
                        word -> {
                            area.selectRange(word.getStart(), word.getEnd());
                            area.sections().unfoldAt(word);
                            area.requestFollowCaret();
                            offer(word, corrections -> {
                                Bounds place = area.localToScreen(
                                        area.caretAt(word.getStart()).orElse(new BoundingBox(40, 40, 0, 0)));
                                Command.menu(corrections)
                                        .show(area.getScene().getWindow(), place.getMinX(), place.getMaxY());
                            });
                        },
                        () -> dialogs.tell(Tone.GOOD, Texts.get("spelling.none"))));
    }

    /** Finds the first one after a position, round the end. The answer is dropped if the text changes meanwhile. */
    private void findMisspelt(int from, Consumer<Optional<IndexRange>> found) {
        var whole = area.getContent().snapshot();
        List<IndexRange> sections = new ArrayList<>(area.sections().all());
        Collections.rotate(sections, -(int)
                sections.stream().filter(section -> section.getEnd() <= from).count());
        Marking marking = area.styler.marking();
        Function<IndexRange, Stream<IndexRange>> misspelt = section ->
                marking.read(whole.getText(section), section.getStart() == 0, highlighting.parser()).marked().stream()
                        .filter(word -> word.kind() == Highlight.Kind.MISSPELT)
                        .map(word ->
                                new IndexRange(section.getStart() + word.start(), section.getStart() + word.end()));
        highlighting
                .tasks()
                .run(
                        () -> IntStream.rangeClosed(0, sections.isEmpty() ? -1 : sections.size())
                                .boxed()
                                .flatMap(i -> misspelt.apply(sections.get(i % sections.size()))
                                        .filter(word -> i > 0 || word.getStart() >= from))
                                .findFirst(),
                        word -> {
                            if (whole.length() == area.getLength()) {
                                found.accept(word);
                            }
                        },
                        failure -> found.accept(Optional.empty()));
    }

    private void load(String dictionary) {
        if (dictionary.equals(wanted)) {
            return;
        }
        wanted = dictionary;
        speller = null;
        mark();
        if (!dictionary.isEmpty()) {
            new Tasks(task -> Threads.named("dictionary").newThread(task).start(), Platform::runLater)
                    .run(
                            () -> Speller.load(dictionary),
                            loaded -> {
                                if (dictionary.equals(wanted)) {
                                    speller = loaded;
                                    mark();
                                }
                            },
                            failure -> dialogs.tell(Notice.of(failure)));
        }
    }

    private void mark() {
        area.styler.mark(now -> now.spelling(
                speller,
                Stream.concat(shared.getValue().stream(), ignored.stream()).collect(Collectors.toUnmodifiableSet())));
    }

    private Optional<IndexRange> wordAt(int position) {
        IntPredicate wrong = at -> at >= 0
                && at < area.getLength()
                && !area.getText(at, at + 1).equals("\n")
                && area.getStyleOfChar(at).has(Highlight.Kind.MISSPELT);
        int start = position;
        int end = position;
        while (wrong.test(start - 1)) {
            start--;
        }
        while (wrong.test(end)) {
            end++;
        }
        return Optional.of(new IndexRange(start, end)).filter(range -> range.getLength() > 0);
    }

    private void offer(IndexRange range, Consumer<List<List<Command>>> show) {
        Speller now = speller;
        String word = area.getText(range);

        highlighting
                .tasks()
                .run(
                        () -> now == null ? List.<String>of() : now.suggest(word),
                        suggestions -> show.accept(List.of(
                                suggestions.isEmpty()
                                        ? List.of(new Command("spelling.no_idea", false, () -> {}))
                                        : suggestions.stream()
                                                .map(right -> new Command("spelling.use", area.isEditable(), () -> {
                                                            if (range.getEnd() <= area.getLength()
                                                                    && word.equals(area.getText(range))) {
                                                                area.selectRange(range.getStart(), range.getEnd());
                                                                area.insert(right);
                                                            }
                                                        })
                                                        .named(right))
                                                .toList(),
                                List.of(
                                        new Command("spelling.add", true, () -> words.set(word, true)),
                                        new Command("spelling.ignore", true, () -> {
                                            ignored.add(word);
                                            mark();
                                        })))),
                        failure -> dialogs.tell(Notice.of(failure)));
    }
}
