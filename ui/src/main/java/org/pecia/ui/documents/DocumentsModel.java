package org.pecia.ui.documents;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Consumer;
import javafx.beans.value.ObservableValue;
import org.jspecify.annotations.Nullable;
import org.pecia.editing.desk.Desk;
import org.pecia.editing.document.DocumentInfo;
import org.pecia.editing.document.Library;
import org.pecia.editing.document.SampleGuide;
import org.pecia.editing.text.TextFile;
import org.pecia.ui.DeskEvents;
import org.pecia.ui.Texts;
import org.pecia.ui.dialog.Dialogs;

/** The documents of the workspace, and making, importing and exporting them. */
public final class DocumentsModel {
    private final Desk desk;
    private final Dialogs dialogs;
    private final ObservableValue<Listing> listing;

    record Listing(List<DocumentInfo> documents, @Nullable UUID selected) {}

    public DocumentsModel(Desk desk, DeskEvents events, Dialogs dialogs) {
        this.desk = desk;
        this.dialogs = dialogs;
        this.listing = events.watch(() -> new Listing(desk.catalogue().documents(), desk.selectedDocument()));
    }

    ObservableValue<Listing> listing() {
        return listing;
    }

    void open(DocumentInfo document) {
        desk.open(document.id());
    }

    public void create() {
        dialogs.askName("create", "", this::objection, name -> desk.catalogue().create(name, desk::open), () -> {});
    }

    void addSample() {
        desk.catalogue().add(SampleGuide.NAME, SampleGuide::read, desk::open);
    }

    public void chooseAndImport() {
        importFiles(dialogs.chooseFilesToImport());
    }

    /** Asks for another name where a file's is taken. */
    public void importFiles(List<Path> files) {
        if (files.isEmpty()) {
            return;
        }
        Path file = files.get(0);
        Runnable rest = () -> importFiles(files.subList(1, files.size()));
        Consumer<String> add = name -> {
            desk.catalogue().add(name, () -> TextFile.read(file, null), desk::open);
            rest.run();
        };
        if (desk.catalogue().isFree(Library.nameOf(file))) {
            add.accept(Library.nameOf(file));
        } else {
            dialogs.askName("rename", Library.nameOf(file), this::objection, add, rest);
        }
    }

    public void export() {
        selected()
                .ifPresent(document -> dialogs.chooseFileToExport(document.name())
                        .ifPresent(file -> desk.catalogue().export(document, file)));
    }

    public Optional<DocumentInfo> selected() {
        return Optional.ofNullable(desk.selectedDocument()).flatMap(desk.catalogue()::document);
    }

    private String objection(String name) {
        return desk.catalogue().isFree(name) ? "" : Texts.get("documents.taken");
    }
}
