package org.pecia.ui.sync;

import java.util.List;
import java.util.Optional;
import org.kordamp.ikonli.feather.Feather;
import org.pecia.editing.document.DocumentInfo;
import org.pecia.editing.store.FileConflict;
import org.pecia.editing.workspace.FileConflicts;
import org.pecia.editing.workspace.OpenWorkspace;
import org.pecia.ui.Banner;
import org.pecia.ui.Command;
import org.pecia.ui.Texts;
import org.pecia.ui.Tone;
import org.pecia.ui.conflict.ConflictDialog;
import org.pecia.ui.conflict.ConflictModel;
import org.pecia.ui.dialog.Dialogs;
import org.pecia.ui.text.Highlighting;

/** What the writer is told of a sync's conflict, and can do about it. */
public record SyncConflicts(OpenWorkspace workspace, Dialogs dialogs, Highlighting highlighting) {
    /** For the first in the open document. */
    public Optional<Banner.Offer> offer() {
        return workspace
                .document()
                .flatMap(open -> workspace.syncing().conflicts().all().stream()
                        .filter(conflict -> conflict.document().equals(open.id()))
                        .findFirst())
                .map(conflict -> Banner.Offer.of(
                        Tone.WARNING, Feather.GIT_MERGE, key(conflict), commands(conflict), conflict.file()));
    }

    static String key(FileConflict conflict) {
        return Texts.key("sync.conflict", conflict.kind());
    }

    List<Command> commands(FileConflict conflict) {
        FileConflicts conflicts = workspace.syncing().conflicts();
        Optional<DocumentInfo> document = workspace.catalogue().document(conflict.document());
        boolean may = workspace.people().mayEdit();
        return switch (conflict.kind()) {
            case TEXT ->
                List.of(new Command(
                        "sync.resolve",
                        may && document.isPresent() && !conflict.sections().isEmpty(),
                        () -> conflicts.merge(conflict, this::show)));
            case FILE_DELETED ->
                List.of(
                        new Command("sync.keep_document", may, () -> conflicts.keepPecias(conflict)),
                        new Command(
                                "sync.delete_document",
                                may && document.isPresent(),
                                () -> workspace
                                        .catalogue()
                                        .delete(document.stream().toList())));
            case DOCUMENT_DELETED ->
                List.of(
                        new Command(
                                "sync.restore_document", may && document.isEmpty(), () -> conflicts.restore(conflict)),
                        new Command("sync.delete_file", may, () -> conflicts.keepPecias(conflict)));
        };
    }

    private void show(FileConflicts.Merging merging) {
        ConflictDialog.withFile(
                dialogs,
                highlighting,
                merging.rows(),
                new ConflictModel.Words(
                        Texts.get(
                                "sync.merge.title",
                                merging.conflict().file(),
                                Texts.title(merging.current().first().title())),
                        Texts.get("conflict.in_pecia"),
                        Texts.get("conflict.in_file"),
                        "conflict.file"),
                (text, close) -> workspace.syncing().conflicts().save(merging, text, close),
                () -> {});
    }
}
