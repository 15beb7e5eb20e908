package org.pecia.ui.find;

import atlantafx.base.theme.Styles;
import java.util.List;
import java.util.UUID;
import javafx.beans.binding.Bindings;
import javafx.scene.control.Label;
import javafx.scene.layout.VBox;
import org.kordamp.ikonli.feather.Feather;
import org.pecia.editing.document.DocumentInfo;
import org.pecia.editing.event.Changed;
import org.pecia.editing.folder.Folder;
import org.pecia.editing.workspace.OpenWorkspace;
import org.pecia.ui.Controls;
import org.pecia.ui.Events;
import org.pecia.ui.Texts;

/** What links to the open document, and the links that lead nowhere. */
public final class LinksPanel extends VBox {
    private final OpenWorkspace workspace;
    private final Label incoming = Controls.paragraph("", "quiet", "incoming");
    private final Label summary = Controls.paragraph("", "quiet", "summary");
    private final HitList linking;
    private final HitList broken;

    /** A folder's broken links stay while the writer goes from one to the next. */
    private boolean ofFolder;

    public LinksPanel(OpenWorkspace workspace, Events events, FindModel.Editor editor) {
        this.workspace = workspace;
        setId("links");
        getStyleClass().add("side-panel");
        linking = new HitList("links.here", false, editor::show);
        broken = new HitList("links.hits", true, editor::show);
        for (HitList list : List.of(linking, broken)) {
            list.setPrefHeight(0);
            list.managedProperty().bind(Bindings.isNotEmpty(list.getItems()));
            list.visibleProperty().bind(list.managedProperty());
        }
        events.watch(() -> workspace.document()).subscribe(document -> {
            if (!ofFolder) {
                broken.getItems().clear();
                summary.setText(Texts.get("links.hint"));
            }
            findLinksHere();
        });
        // A rename rewrites its links just after the name.
        Runnable soon = Controls.afterPause(1500, this::findLinksHere);
        events.watch(
                        () -> isVisible()
                                ? workspace.catalogue().documents().stream()
                                        .map(DocumentInfo::name)
                                        .toList()
                                : List.of(),
                        Changed.CATALOGUE)
                .subscribe((before, now) -> soon.run());
        visibleProperty().subscribe((before, now) -> findLinksHere());
        getChildren()
                .addAll(
                        Controls.label(Texts.get("links.here"), "panel-title"),
                        Controls.styled(new VBox(incoming), "form"),
                        linking,
                        Controls.label(Texts.get("links.hits"), "panel-title"),
                        Controls.styled(
                                new VBox(
                                        summary,
                                        Controls.button("links.again", Feather.REFRESH_CW, this::check, Styles.SMALL)),
                                "form"),
                        broken);
    }

    public void check() {
        ofFolder = false;
        workspace
                .catalogue()
                .selected()
                .ifPresent(document -> workspace
                        .document()
                        .orElseThrow()
                        .finding()
                        .checkLinks(document, hits -> {
                            if (isOpen(document.id())) {
                                broken.getItems().setAll(hits);
                                summary.setText(Texts.get("links.count", hits.size()));
                            }
                        }));
    }

    public void check(Folder folder) {
        workspace.folders().checkLinks(folder, found -> {
            ofFolder = true;
            broken.getItems()
                    .setAll(found.entrySet().stream()
                            .flatMap(entry -> entry.getValue().stream()
                                    .map(hit -> hit.titled(
                                            folder.nameOf(entry.getKey()) + " › " + Texts.title(hit.title()))))
                            .toList());
            summary.setText(Texts.get("links.folder_count", broken.getItems().size(), found.size()));
        });
    }

    private void findLinksHere() {
        linking.getItems().clear();
        incoming.setText("");
        workspace
                .document()
                .filter(any -> isVisible() && getScene() != null)
                .ifPresent(open -> workspace.folders().linksTo(open.id(), hits -> {
                    if (isOpen(open.id())) {
                        linking.getItems().setAll(hits);
                        incoming.setText(Texts.get("links.here_count", hits.size()));
                    }
                }));
    }

    private boolean isOpen(UUID document) {
        return workspace.document().filter(open -> open.id().equals(document)).isPresent();
    }
}
