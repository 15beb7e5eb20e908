package org.pecia.ui.find;

import atlantafx.base.theme.Styles;
import java.util.Optional;
import javafx.scene.control.Label;
import javafx.scene.layout.VBox;
import org.kordamp.ikonli.feather.Feather;
import org.pecia.editing.document.DocumentInfo;
import org.pecia.editing.workspace.OpenWorkspace;
import org.pecia.ui.Controls;
import org.pecia.ui.Events;
import org.pecia.ui.Texts;

/** The open document's links that lead nowhere. */
public final class LinksPanel extends VBox {
    private final OpenWorkspace workspace;
    private final Label summary = Controls.paragraph("", "quiet", "summary");
    private final HitList list;

    public LinksPanel(OpenWorkspace workspace, Events events, FindModel.Editor editor) {
        this.workspace = workspace;
        setId("links");
        getStyleClass().add("side-panel");
        list = new HitList("links.hits", editor::show);
        events.watch(() -> workspace.document()).subscribe(document -> {
            list.getItems().clear();
            summary.setText(Texts.get("links.hint"));
        });
        getChildren()
                .addAll(
                        Controls.label(Texts.get("links"), "panel-title"),
                        Controls.styled(
                                new VBox(
                                        summary,
                                        Controls.button("links.again", Feather.REFRESH_CW, this::check, Styles.SMALL)),
                                "form"),
                        list);
    }

    public void check() {
        workspace
                .catalogue()
                .selected()
                .ifPresent(document -> workspace
                        .document()
                        .orElseThrow()
                        .finding()
                        .checkLinks(document, broken -> {
                            if (workspace
                                    .catalogue()
                                    .selected()
                                    .map(DocumentInfo::id)
                                    .equals(Optional.of(document.id()))) {
                                list.getItems().setAll(broken);
                                summary.setText(Texts.get("links.count", broken.size()));
                            }
                        }));
    }
}
