package org.pecia.ui.documents;

import java.util.List;
import java.util.UUID;
import java.util.function.Consumer;
import javafx.beans.value.ObservableValue;
import org.jspecify.annotations.Nullable;
import org.pecia.editing.document.DocumentInfo;
import org.pecia.editing.event.Changed;
import org.pecia.editing.open.OpenDocument;
import org.pecia.editing.store.StructureStore;
import org.pecia.editing.workspace.Catalogue;
import org.pecia.editing.workspace.OpenWorkspace;
import org.pecia.ui.Events;
import org.pecia.ui.Texts;
import org.pecia.ui.Tone;
import org.pecia.ui.dialog.Dialogs;

/** The documents of the workspace, and what can be done with a whole one. */
public final class DocumentsModel {
    private final OpenWorkspace workspace;
    private final Catalogue catalogue;
    private final Dialogs dialogs;
    private final ObservableValue<Listing> listing;

    record Listing(List<DocumentInfo> documents, @Nullable UUID selected) {}

    public DocumentsModel(OpenWorkspace workspace, Events events, Dialogs dialogs) {
        this.workspace = workspace;
        this.catalogue = workspace.catalogue();
        this.dialogs = dialogs;
        this.listing = events.watch(
                () -> new Listing(
                        catalogue.documents(),
                        workspace.document().map(OpenDocument::id).orElse(null)),
                Changed.CATALOGUE);
    }

    ObservableValue<Listing> listing() {
        return listing;
    }

    void open(DocumentInfo document) {
        workspace.open(document.id());
    }

    public void create() {
        dialogs.askName("create", "", this::objection, catalogue::create, () -> {});
    }

    void addSample() {
        catalogue.addSample();
    }

    public void rename() {
        catalogue
                .selected()
                .ifPresent(document -> dialogs.askName(
                        "rename",
                        document.name(),
                        name -> name.equals(document.name()) ? " " : objection(name),
                        name -> catalogue.rename(document.id(), name),
                        () -> {}));
    }

    public void delete() {
        catalogue
                .selected()
                .ifPresent(document -> dialogs.confirm(
                        "delete_document",
                        Tone.DANGER,
                        List.of(document.name()),
                        null,
                        () -> catalogue.delete(document),
                        () -> {}));
    }

    public void restoreDocument() {
        workspace
                .history()
                .deleted(
                        null,
                        deleted -> dialogs.choose(
                                "restore_document",
                                deleted,
                                DocumentsModel::describe,
                                document -> underFreeName(
                                        document.name(), name -> catalogue.rename(document.id(), name), () -> {})));
    }

    public void restoreSection() {
        catalogue
                .selected()
                .ifPresent(document -> workspace
                        .history()
                        .deleted(
                                document.id(),
                                deleted -> dialogs.choose(
                                        "restore_section",
                                        deleted,
                                        DocumentsModel::describe,
                                        section -> workspace
                                                .document()
                                                .ifPresent(
                                                        open -> open.structure().restore(section.id())))));
    }

    /** Asks for another name if this one is taken. */
    private void underFreeName(String wanted, Consumer<String> named, Runnable cancelled) {
        if (catalogue.isFree(wanted)) {
            named.accept(wanted);
        } else {
            dialogs.askName("other_name", wanted, this::objection, named, cancelled);
        }
    }

    private String objection(String name) {
        return catalogue.isFree(name) ? "" : Texts.get("documents.taken");
    }

    private static String describe(StructureStore.Deleted deleted) {
        return Texts.get("deleted.row", Texts.title(deleted.name()), Texts.time(deleted.when()));
    }
}
