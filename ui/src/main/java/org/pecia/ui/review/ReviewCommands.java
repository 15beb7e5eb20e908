package org.pecia.ui.review;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.function.BiConsumer;
import org.pecia.editing.open.OpenDocument;
import org.pecia.editing.open.Suggestions;
import org.pecia.editing.review.Suggestion;
import org.pecia.editing.workspace.OpenWorkspace;
import org.pecia.ui.Command;
import org.pecia.ui.Texts;
import org.pecia.ui.Tone;
import org.pecia.ui.dialog.Dialogs;

/** Commenting, suggesting and deciding, from the menu and the keyboard. */
public record ReviewCommands(
        OpenWorkspace workspace,
        Dialogs dialogs,
        Cards cards,
        ReviewMargin margin,
        CommentsPanel panel,
        Runnable toText) {
    public List<List<Command>> all() {
        OpenDocument open = workspace.document().filter(OpenDocument::hasText).orElse(null);
        boolean any = open != null && !open.review().isEmpty();
        Optional<UUID> current = any ? requireNonNull(open).review().current() : Optional.empty();
        Optional<Suggestion> suggestion =
                current.flatMap(id -> requireNonNull(open).suggestions().get(id));
        boolean mayEdit = workspace.people().mayEdit();
        boolean suggested = open != null && !open.suggestions().all().isEmpty() && mayEdit;
        return List.of(
                List.of(
                        new Command(
                                "view.comments",
                                Command.keys("Shortcut+M", "Shortcut+Alt+M"),
                                open != null,
                                this::comment),
                        suggesting()),
                List.of(
                        new Command("review.next", "F8", any, () -> step(1)),
                        new Command("review.previous", "Shift+F8", any, () -> step(-1))),
                List.of(
                        new Command(
                                "review.accept",
                                "F9",
                                current.isPresent() && (suggestion.isEmpty() || mayEdit),
                                () -> decide(Suggestions::accept)),
                        new Command(
                                "review.reject",
                                "Shift+F9",
                                suggestion
                                        .filter(one -> mayEdit || one.author().equals(workspace.login()))
                                        .isPresent(),
                                () -> decide(Suggestions::reject))),
                List.of(
                        new Command("review.accept_all", suggested, () -> decideAll("accept_all", Suggestions::accept)),
                        new Command(
                                "review.reject_all", suggested, () -> decideAll("reject_all", Suggestions::reject))));
    }

    public Command suggesting() {
        return new Command(
                        "review.suggesting",
                        "Shortcut+Shift+T",
                        !workspace.people().isReviewer(),
                        () -> {
                            workspace.setSuggesting(!workspace.isSuggesting());
                            toText.run();
                        })
                .checked(workspace.isSuggesting());
    }

    /** Replies if the selection is just a thread's words, or has none and is at a thread. Else it begins one. */
    public void comment() {
        workspace.document().filter(OpenDocument::hasText).ifPresent(open -> {
            int start = Math.min(open.caret().anchor(), open.caret().position());
            int end = Math.max(open.caret().anchor(), open.caret().position());
            UUID thread = open.review()
                    .current()
                    .filter(id -> open.comments().get(id).isPresent()
                            && (start == end
                                    || open.marks().of(id).stream()
                                            .anyMatch(mark -> mark.start() == start && mark.end() == end)))
                    .orElseGet(open.comments()::begin);
            open.review().choose(thread);
            cards.of(open, thread).ifPresent(card -> {
                if (panel.isVisible()) {
                    panel.show();
                } else {
                    margin.show(card);
                }
                ((ThreadCard) card).focus();
            });
        });
    }

    private void step(int direction) {
        toText.run();
        workspace.document().ifPresent(open -> open.review().step(direction));
    }

    /** Accepting a thread resolves it. */
    private void decide(BiConsumer<Suggestions, List<UUID>> decide) {
        workspace
                .document()
                .ifPresent(open -> open.review()
                        .current()
                        .ifPresent(id -> open.comments()
                                .get(id)
                                .ifPresentOrElse(
                                        found -> open.comments()
                                                .resolve(
                                                        found.thread(),
                                                        found.thread().resolvedBy() == null),
                                        () -> decide.accept(open.suggestions(), List.of(id)))));
    }

    /** Those that were there when the writer was asked. */
    private void decideAll(String key, BiConsumer<Suggestions, List<UUID>> decide) {
        workspace.document().ifPresent(open -> {
            List<UUID> ids =
                    open.suggestions().all().stream().map(Suggestion::id).toList();
            dialogs.confirm(
                    key,
                    Tone.INFO,
                    List.of(Texts.get("review.count", ids.size())),
                    null,
                    () -> decide.accept(open.suggestions(), ids),
                    () -> {});
        });
    }
}
