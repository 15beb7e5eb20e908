package org.pecia.ui.documents;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javafx.beans.value.ObservableValue;
import org.jspecify.annotations.Nullable;
import org.pecia.editing.document.DocumentInfo;
import org.pecia.editing.event.Changed;
import org.pecia.editing.folder.Folder;
import org.pecia.editing.folder.TreePath;
import org.pecia.editing.open.OpenDocument;
import org.pecia.editing.store.FileConflict;
import org.pecia.editing.store.StructureStore;
import org.pecia.editing.workspace.Catalogue;
import org.pecia.editing.workspace.OpenWorkspace;
import org.pecia.ui.Events;
import org.pecia.ui.Texts;
import org.pecia.ui.Tone;
import org.pecia.ui.dialog.Dialogs;

/** The tree of folders and documents, and what can be done with a whole one. */
public final class DocumentsModel {
    /**
     * A folder or a document in the tree.
     *
     * @param path a document's whole name
     * @param document null for a folder
     */
    public record Row(String path, String name, @Nullable UUID document, boolean inConflict, List<Row> children) {
        /** The folder that something new goes into. */
        public String folder() {
            return document == null ? path : parent();
        }

        String parent() {
            return path.substring(0, Math.max(0, path.length() - name.length() - 1));
        }

        @Override
        public String toString() {
            return name;
        }
    }

    private final OpenWorkspace workspace;
    private final Catalogue catalogue;
    private final Dialogs dialogs;
    final ObservableValue<List<Row>> rows;
    final ObservableValue<Optional<UUID>> open;

    public DocumentsModel(OpenWorkspace workspace, Events events, Dialogs dialogs) {
        this.workspace = workspace;
        this.catalogue = workspace.catalogue();
        this.dialogs = dialogs;
        ObservableValue<Set<UUID>> disputed = events.watch(
                () -> workspace.syncing().conflicts().all().stream()
                        .map(FileConflict::document)
                        .collect(Collectors.toSet()),
                Changed.SYNC);
        rows = events.watch(
                () -> rows(workspace.folders().top(), disputed.getValue()), Changed.CATALOGUE, Changed.SYNC);
        open = events.watch(() -> workspace.document().map(OpenDocument::id));
    }

    private static List<Row> rows(Folder folder, Set<UUID> disputed) {
        return folder.entries().stream()
                .map(entry -> {
                    String path = TreePath.in(folder.path(), entry.name());
                    if (entry instanceof Folder.Page page) {
                        return new Row(
                                path,
                                page.name(),
                                page.document().id(),
                                disputed.contains(page.document().id()),
                                List.<Row>of());
                    }
                    List<Row> inside = rows(((Folder.Subfolder) entry).folder(), disputed);
                    return new Row(path, entry.name(), null, inside.stream().anyMatch(Row::inConflict), inside);
                })
                .toList();
    }

    void open(UUID document) {
        workspace.open(document);
    }

    /** The open document's row. */
    public Optional<Row> current() {
        return catalogue
                .selected()
                .map(document ->
                        new Row(document.name(), TreePath.last(document.name()), document.id(), false, List.of()));
    }

    /** The open document's folder. */
    public String currentFolder() {
        return current().map(Row::folder).orElse("");
    }

    public void create() {
        create(currentFolder());
    }

    public void create(String folder) {
        dialogs.askName(
                "create",
                List.of(where(folder)),
                "",
                name -> objection(place(folder, name)),
                name -> catalogue.create(place(folder, name)),
                () -> {});
    }

    /** A folder is there only while it has a document, so it starts with its front page. */
    public void createFolder(String folder) {
        dialogs.askName(
                "create_folder",
                List.of(where(folder)),
                "",
                name -> folderObjection(place(folder, name)),
                name -> catalogue.create(place(folder, name) + "/README"),
                () -> {});
    }

    void addSample() {
        catalogue.addSample();
    }

    public void rename(Row row) {
        dialogs.askName(
                row.document() == null ? "rename_folder" : "rename",
                row.name(),
                name -> name.equals(row.name()) ? " " : objection(row, place(row.parent(), name)),
                name -> rename(row, place(row.parent(), name)),
                () -> {});
    }

    public void move(Row row) {
        List<String> folders = Stream.concat(Stream.of(""), folders(rows.getValue()))
                .filter(folder -> canMove(row, folder))
                .toList();
        dialogs.choose(
                "move_document",
                folders,
                folder -> folder.isEmpty() ? Texts.get("documents.top") : folder,
                folder -> move(row, folder));
    }

    boolean canMove(Row row, String folder) {
        return !TreePath.in(folder, row.name()).equals(row.path())
                && (row.document() != null || !TreePath.isIn(row.path(), folder + "/"));
    }

    void move(Row row, String folder) {
        String name = TreePath.in(folder, row.name());
        if (objection(row, name).isEmpty()) {
            rename(row, name);
        } else {
            dialogs.tell(Tone.WARNING, objection(row, name));
        }
    }

    public void delete(Row row) {
        List<DocumentInfo> doomed = row.document() == null
                ? workspace.folders().folder(row.path()).documents()
                : catalogue.document(row.document()).stream().toList();
        dialogs.confirm(
                row.document() == null ? "delete_folder" : "delete_document",
                Tone.DANGER,
                List.of(row.path(), Texts.get("documents.count", doomed.size())),
                null,
                () -> catalogue.delete(doomed),
                () -> {});
    }

    public void restoreDocument() {
        workspace
                .history()
                .deleted(
                        null,
                        deleted -> dialogs.choose("restore_document", deleted, DocumentsModel::describe, document -> {
                            if (catalogue.isFree(document.name())) {
                                catalogue.restore(document.id(), document.name());
                            } else {
                                dialogs.askName(
                                        "other_name",
                                        document.name(),
                                        this::objection,
                                        name -> catalogue.restore(document.id(), name),
                                        () -> {});
                            }
                        }));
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
                                                .ifPresent(shown ->
                                                        shown.structure().restore(section.id())))));
    }

    private void rename(Row row, String name) {
        if (row.document() == null) {
            workspace.folders().renameFolder(row.path(), name);
        } else {
            catalogue
                    .document(row.document())
                    .ifPresent(document -> workspace.folders().rename(document, name));
        }
    }

    private static Stream<String> folders(List<Row> rows) {
        return rows.stream()
                .filter(row -> row.document() == null)
                .flatMap(row -> Stream.concat(Stream.of(row.path()), folders(row.children())));
    }

    /** A name is typed as a link is: from its folder, or with a slash first from the top. */
    private static String place(String folder, String typed) {
        return TreePath.join(typed.startsWith("/") ? "" : folder, typed.strip());
    }

    private static String where(String folder) {
        return folder.isEmpty() ? "" : Texts.get("documents.in", folder);
    }

    private String objection(Row row, String name) {
        return row.document() == null ? folderObjection(name) : objection(name);
    }

    private String objection(String name) {
        return isOutside(name)
                ? Texts.get("documents.outside")
                : catalogue.isFree(name) ? "" : Texts.get("documents.taken");
    }

    private String folderObjection(String name) {
        return isOutside(name)
                ? Texts.get("documents.outside")
                : folders(rows.getValue()).anyMatch(name::equals) ? Texts.get("documents.folder_taken") : "";
    }

    private static boolean isOutside(String name) {
        return name.isEmpty() || (name + "/").startsWith("../");
    }

    private static String describe(StructureStore.Deleted deleted) {
        return Texts.get("deleted.row", Texts.title(deleted.name()), Texts.time(deleted.when()));
    }
}
