package org.pecia.ui.find;

import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import javafx.application.Platform;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import org.jspecify.annotations.Nullable;
import org.pecia.editing.event.Changed;
import org.pecia.editing.event.Event;
import org.pecia.editing.find.Hit;
import org.pecia.editing.find.Query;
import org.pecia.editing.merge.Anchor;
import org.pecia.editing.open.Finding;
import org.pecia.editing.workspace.OpenWorkspace;
import org.pecia.ui.Controls;
import org.pecia.ui.Events;
import org.pecia.ui.Texts;

/** What is being looked for and where, and what was found. It looks again whenever the question or the text changes. */
public final class FindModel {
    public enum Scope {
        SECTION,
        DOCUMENT,
        WORKSPACE
    }

    /** The editor, as far as finding needs it. */
    public interface Editor {
        /** Where its selection starts and ends in the caret's section. */
        Anchor selection();

        void mark(@Nullable Query query);

        void show(Hit hit);
    }

    private final OpenWorkspace workspace;

    private final Editor editor;
    public final BooleanProperty shown = new SimpleBooleanProperty();
    final ObjectProperty<Scope> scope = new SimpleObjectProperty<>(Scope.DOCUMENT);
    final StringProperty words = new SimpleStringProperty("");
    final StringProperty replacement = new SimpleStringProperty("");
    final BooleanProperty matchCase = new SimpleBooleanProperty();
    final BooleanProperty wholeWords = new SimpleBooleanProperty();
    final BooleanProperty pattern = new SimpleBooleanProperty();
    final ObjectProperty<List<Hit>> hits = new SimpleObjectProperty<>(List.of());
    final ObjectProperty<@Nullable Hit> current = new SimpleObjectProperty<>();
    final StringProperty summary = new SimpleStringProperty("");
    /** What the last "replace all" did. */
    final StringProperty report = new SimpleStringProperty("");

    private long request;
    private long answered;
    private long typed;

    public FindModel(OpenWorkspace workspace, Events events, Editor editor) {
        this.workspace = workspace;
        this.editor = editor;
        Runnable soon = Controls.afterPause(120, () -> look(() -> {}));
        List.of(shown, scope, words, matchCase, wholeWords, pattern)
                .forEach(value -> value.subscribe((before, now) -> {
                    report.set("");
                    soon.run();
                }));
        Runnable textChanged = () -> {
            if (shown.get() && scope.get() != Scope.WORKSPACE) {
                soon.run();
            }
        };
        events.on(Event.TextReplaced.class, replaced -> textChanged.run());
        events.on(Event.PageReplaced.class, replaced -> typed += replaced.byWriter() ? 1 : 0);
        events.after(textChanged, Changed.SECTION);
    }

    /** Goes to the hit after (1) or before (-1) the selection, round the end. A writer who has typed on meanwhile stays where they are. */
    public void step(int direction) {
        long typedBefore = typed;
        look(() -> {
            List<Hit> all = hits.get();
            if (all.isEmpty() || typed != typedBefore) {
                return;
            }
            List<UUID> order = workspace.outline().ids();
            int here = order.indexOf(workspace.section().orElse(null));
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
                .anyMatch(hit -> workspace.section().equals(Optional.of(hit.section()))
                        && hit.offset() == at.start()
                        && hit.words().equals(at.quote()))) {
            finding().replaceHere(query(), at.start(), at.start() + 1, replacement.get(), changed -> {
                int after = at.end() + changed.length() - at.text().length();
                editor.show(new Hit(null, "", workspace.section().orElseThrow(), "", after, "", "", ""));
                Platform.runLater(() -> step(1));
            });
        } else {
            step(1);
        }
    }

    void replaceAll() {
        Query query = query();
        int count = hits.get().size();
        if (workspace.document().isEmpty()) {
            return;
        }
        if (scope.get() == Scope.SECTION) {
            finding()
                    .replaceHere(
                            query,
                            0,
                            Integer.MAX_VALUE,
                            replacement.get(),
                            changed -> report.set(Texts.get("find.replaced", count)));
            return;
        }
        finding().replaceEverywhere(query, replacement.get(), () -> report.set(Texts.get("find.replaced", count)));
    }

    private Finding finding() {
        return workspace.document().orElseThrow().finding();
    }

    private Query query() {
        return new Query(words.get(), matchCase.get(), wholeWords.get(), pattern.get());
    }

    private void look(Runnable then) {
        long mine = ++request;
        Query query = query();
        boolean everywhere = scope.get() == Scope.WORKSPACE;
        BiConsumer<List<Hit>, String> answer = (found, words) -> {
            // Even if a newer one has been asked for, as a step may be waiting for this one.
            if (mine > answered) {
                answered = mine;
                hits.set(found);
                summary.set(words);
                editor.mark(shown.get() && !everywhere && !found.isEmpty() ? query : null);
            }
            then.run();
        };
        Consumer<List<Hit>> found =
                all -> answer.accept(all, Texts.get(everywhere ? "find.sections" : "find.count", all.size()));
        Consumer<String> failed = problem -> answer.accept(List.of(), problem);
        if (query.text().isEmpty()) {
            answer.accept(List.of(), Texts.get(Texts.key("find.hint", scope.get())));
        } else if (everywhere) {
            // Whichever search began the indexing, the latest waits for it.
            DoubleConsumer indexing = fraction -> {
                if (scope.get() == Scope.WORKSPACE && !words.get().isEmpty()) {
                    summary.set(Texts.get("find.indexing", fraction));
                }
            };
            workspace.search().words(query.text(), indexing, found, failed);
        } else {
            workspace
                    .document()
                    .ifPresent(open -> open.finding().find(query, scope.get() == Scope.DOCUMENT, found, failed));
        }
    }
}
