package org.pecia.ui.conflict;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.stream.Stream;
import org.kordamp.ikonli.feather.Feather;
import org.pecia.editing.document.SectionText;
import org.pecia.editing.edit.Conflict;
import org.pecia.editing.edit.EditState;
import org.pecia.editing.edit.Input;
import org.pecia.editing.edit.SectionEdit;
import org.pecia.editing.event.Changed;
import org.pecia.editing.merge.Comparison;
import org.pecia.editing.open.OpenDocument;
import org.pecia.editing.workspace.OpenWorkspace;
import org.pecia.ui.Controls;
import org.pecia.ui.Events;
import org.pecia.ui.Texts;
import org.pecia.ui.dialog.Dialogs;
import org.pecia.ui.text.Highlighting;

/** The conflict of an edit: a stale save, or a suggestion. */
public record EditConflict(
        OpenWorkspace workspace, Dialogs dialogs, OpenDocument document, SectionEdit edit, Conflict conflict) {
    /** Keeps a dialog open for as long as the caret's edit has a conflict. */
    public static void follow(OpenWorkspace workspace, Events events, Dialogs dialogs, Highlighting highlighting) {
        Deque<Runnable> open = new ArrayDeque<>();
        events.watch(
                        () -> workspace
                                .document()
                                .flatMap(document -> document.edits().current())
                                .map(edit ->
                                        edit.state() instanceof EditState.Conflicted state ? state.conflict() : null),
                        Changed.EDITS,
                        Changed.SECTION)
                .subscribe(now -> {
                    if (!open.isEmpty()) {
                        open.pop().run();
                    }
                    now.ifPresent(conflict -> {
                        OpenDocument document = workspace.document().orElseThrow();
                        open.push(new EditConflict(
                                        workspace,
                                        dialogs,
                                        document,
                                        document.edits().current().orElseThrow(),
                                        conflict)
                                .show(highlighting));
                    });
                });
    }

    private Runnable show(Highlighting highlighting) {
        ConflictModel model = new ConflictModel(
                new ConflictModel.Words(
                        title(),
                        Texts.get("conflict.mine"),
                        theirName(),
                        conflict.suggestion() != null ? "conflict.suggestion" : "conflict"),
                Stream.of(
                                List.of(Comparison.unchanged(conflict.scope().before())),
                                conflict.rows(),
                                List.of(Comparison.unchanged(conflict.scope().after())))
                        .flatMap(List::stream)
                        .toList(),
                conflict.newResolution(),
                edit::keepResolution);
        Runnable cancel = () -> edit.handle(Input.Plain.CANCEL_CONFLICT);
        ConflictDialog dialog =
                new ConflictDialog(model, highlighting, text -> edit.handle(new Input.Resolved(text)), cancel);
        if (conflict.removed()) {
            dialog.explain(
                    Texts.get("conflict.removed.text"),
                    Controls.button(
                            "conflict.restore",
                            Feather.ROTATE_CCW,
                            () -> document.structure().restoreAndSave(edit)),
                    Controls.button("conflict.elsewhere", Feather.CORNER_DOWN_RIGHT, this::placeElsewhere));
        }
        return dialogs.show(dialog, cancel);
    }

    private String title() {
        Conflict.Scope scope = conflict.scope();
        String author = workspace.people().name(conflict.theirs().newest().author());
        if (conflict.suggestion() != null) {
            return Texts.get(
                    "conflict.suggestion.title",
                    workspace.people().name(conflict.suggestion().author()),
                    Texts.title(scope.title()));
        }
        if (conflict.removed()) {
            return Texts.get(
                    "conflict.removed.title", Texts.title(edit.base().first().title()));
        }
        return conflict.theirs().sections().size() == 1
                ? Texts.get("conflict.title", author, Texts.title(scope.title()))
                : Texts.get(
                        "conflict.scope.title",
                        author,
                        scope.number().isEmpty()
                                ? Texts.get("conflict.scope.document")
                                : scope.number() + " “" + scope.title() + "”");
    }

    private String theirName() {
        SectionText newest = conflict.theirs().newest();
        return conflict.suggestion() != null
                ? Texts.get(
                        "conflict.suggestion.theirs",
                        workspace.people().name(conflict.suggestion().author()))
                : Texts.get(
                        "conflict.theirs", workspace.people().name(newest.author()), String.valueOf(newest.revision()));
    }

    private void placeElsewhere() {
        dialogs.choose(
                "elsewhere",
                workspace.outline().entries(),
                entry -> entry.number() + "  " + Texts.title(entry),
                entry -> document.structure().placeElsewhere(edit, entry.id()));
    }
}
