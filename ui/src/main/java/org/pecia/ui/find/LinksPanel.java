package org.pecia.ui.find;

import atlantafx.base.theme.Styles;
import java.util.Optional;
import javafx.scene.control.Label;
import javafx.scene.layout.VBox;
import org.kordamp.ikonli.feather.Feather;
import org.pecia.editing.desk.Desk;
import org.pecia.ui.Controls;
import org.pecia.ui.DeskEvents;
import org.pecia.ui.Texts;

/** The open document's links that lead nowhere. */
public final class LinksPanel extends VBox {
    private final Desk desk;
    private final Label summary = Controls.paragraph("", "quiet", "summary");
    private final HitList list;

    public LinksPanel(Desk desk, DeskEvents events, FindModel.Editor editor) {
        this.desk = desk;
        setId("links");
        getStyleClass().add("side-panel");
        list = new HitList("links.hits", editor::show);
        events.watch(() -> Optional.ofNullable(desk.navigator().selectedDocument()))
                .subscribe(document -> {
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
        desk.catalogue()
                .selected()
                .ifPresent(document -> desk.finding().checkLinks(document, broken -> {
                    if (document.id().equals(desk.navigator().selectedDocument())) {
                        list.getItems().setAll(broken);
                        summary.setText(Texts.get("links.count", broken.size()));
                    }
                }));
    }
}
