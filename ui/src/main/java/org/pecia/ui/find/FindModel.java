package org.pecia.ui.find;

import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javafx.application.Platform;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import org.jspecify.annotations.Nullable;
import org.pecia.editing.desk.Desk;
import org.pecia.editing.desk.SectionEdit;
import org.pecia.editing.find.Hit;
import org.pecia.editing.find.Query;
import org.pecia.editing.merge.Anchor;
import org.pecia.ui.Controls;
import org.pecia.ui.DeskEvents;
import org.pecia.ui.Texts;
import org.pecia.ui.Tone;
import org.pecia.ui.dialog.Dialogs;

/** What is being looked for and where, and what was found. It looks again whenever the question or the text changes. */
public final class FindModel {
    public enum Scope {
        SECTION,
        DOCUMENT,
        WORKSPACE
    }

    /** The editor, as far as finding needs it. */
    public interface Editor {
        /** Where its selection starts and ends in the edit's text. */
        Anchor selection();

        void mark(@Nullable Query query);

        void show(Hit hit);
    }

    private final Desk desk;
    private final Dialogs dialogs;
    private final Editor editor;
    public final BooleanProperty shown = new SimpleBooleanProperty();
    final ObjectProperty<Scope> scope = new SimpleObjectProperty<>(Scope.SECTION);
    final StringProperty words = new SimpleStringProperty("");
    final StringProperty replacement = new SimpleStringProperty("");
    final BooleanProperty matchCase = new SimpleBooleanProperty();
    final BooleanProperty wholeWords = new SimpleBooleanProperty();
    final BooleanProperty pattern = new SimpleBooleanProperty();
    final ObjectProperty<List<Hit>> hits = new SimpleObjectProperty<>(List.of());
    final ObjectProperty<@Nullable Hit> current = new SimpleObjectProperty<>();
    final StringProperty summary = new SimpleStringProperty("");
    /** What the last "replace all" did, and what it left alone. */
    final StringProperty report = new SimpleStringProperty("");

    private long request;

    public FindModel(Desk desk, DeskEvents events, Dialogs dialogs, Editor editor) {
        this.desk = desk;
        this.dialogs = dialogs;
        this.editor = editor;
        Runnable soon = Controls.afterPause(120, () -> look(() -> {}));
        List.of(shown, scope, words, matchCase, wholeWords, pattern)
                .forEach(value -> value.subscribe((before, now) -> {
                    report.set("");
                    soon.run();
                }));
        events.watch(() -> shown.get() && scope.get() != Scope.WORKSPACE
                        ? List.of(desk.whole().text(), desk.navigator().edit().map(SectionEdit::text))
                        : List.of())
                .subscribe((before, now) -> soon.run());
    }

    /** Goes to the hit after (1) or before (-1) the selection, round the end. */
    public void step(int direction) {
        look(() -> {
            List<Hit> all = hits.get();
            if (all.isEmpty()) {
                return;
            }
            List<UUID> order = desk.navigator().outline().ids();
            int here = order.indexOf(desk.navigator().selectedSection().orElse(null));
            Anchor at = editor.selection();
            int limit = direction > 0 && at.end() > at.start() ? at.start() + 1 : at.start();
            long before = all.stream()
                    .takeWhile(hit -> order.indexOf(hit.section()) < here
                            || (order.indexOf(hit.section()) == here && hit.offset() < limit))
                    .count();
            int index = scope.get() == Scope.WORKSPACE
                    ? (current.get() == null ? -1 : all.indexOf(current.get())) + direction
                    : (int) before - (direction > 0 ? 0 : 1);
            show(all.get(Math.floorMod(index, all.size())));
        });
    }

    void show(Hit hit) {
        current.set(hit);
        editor.show(hit);
    }

    /** Replaces the hit that is selected, if one is, and goes to the next. */
    void replace() {
        Anchor at = editor.selection();
        if (hits.get().stream()
                .anyMatch(hit -> desk.navigator().selectedSection().equals(Optional.of(hit.section()))
                        && hit.offset() == at.start()
                        && hit.words().equals(at.quote()))) {
            desk.finding().replaceHere(query(), at.start(), at.start() + 1, replacement.get(), changed -> {
                int after = at.end() + changed.length() - at.text().length();
                editor.show(new Hit(null, "", desk.navigator().selectedSection().orElseThrow(), "", after, "", "", ""));
                Platform.runLater(() -> step(1));
            });
        } else {
            step(1);
        }
    }

    void replaceAll() {
        Query query = query();
        int count = hits.get().size();
        if (scope.get() == Scope.SECTION) {
            desk.finding()
                    .replaceHere(
                            query,
                            0,
                            Integer.MAX_VALUE,
                            replacement.get(),
                            changed -> report.set(Texts.get("find.replaced.here", count)));
            return;
        }
        dialogs.confirm(
                "replace_all",
                Tone.INFO,
                List.of(query.text(), replacement.get(), String.valueOf(count)),
                null,
                () -> desk.finding()
                        .replaceEverywhere(
                                query,
                                replacement.get(),
                                result -> report.set(Stream.concat(
                                                Stream.of(Texts.get(
                                                        result.cancelled() ? "find.replaced.part" : "find.replaced",
                                                        result.replaced(),
                                                        result.sections())),
                                                result.skipped().stream()
                                                        .map(left -> left.holder() != null
                                                                ? Texts.get(
                                                                        "find.skipped.held",
                                                                        Texts.title(left.title()),
                                                                        desk.people()
                                                                                .name(left.holder()))
                                                                : Texts.get(
                                                                        "find.skipped",
                                                                        Texts.title(left.title()),
                                                                        left.reason())))
                                        .collect(Collectors.joining("\n")))),
                () -> {});
    }

    private Query query() {
        return new Query(words.get(), matchCase.get(), wholeWords.get(), pattern.get());
    }

    private void look(Runnable then) {
        long mine = ++request;
        Query query = query();
        boolean workspace = scope.get() == Scope.WORKSPACE;
        BiConsumer<List<Hit>, String> answer = (found, words) -> {
            if (mine == request) {
                hits.set(found);
                summary.set(words);
                editor.mark(shown.get() && !workspace && !found.isEmpty() ? query : null);
            }
            then.run();
        };
        Consumer<List<Hit>> found =
                all -> answer.accept(all, Texts.get(workspace ? "find.sections" : "find.count", all.size()));
        Consumer<String> failed = problem -> answer.accept(List.of(), problem);
        if (query.text().isEmpty()) {
            answer.accept(List.of(), Texts.get(Texts.key("find.hint", scope.get())));
        } else if (workspace) {
            desk.finding().search(query.text(), found, failed);
        } else {
            desk.finding().find(query, scope.get() == Scope.DOCUMENT, found, failed);
        }
    }
}
