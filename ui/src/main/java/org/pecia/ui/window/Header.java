package org.pecia.ui.window;

import java.util.List;
import java.util.Optional;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.layout.HBox;
import org.kordamp.ikonli.feather.Feather;
import org.kordamp.ikonli.javafx.FontIcon;
import org.pecia.editing.desk.Desk;
import org.pecia.editing.document.DocumentInfo;
import org.pecia.ui.Appearance;
import org.pecia.ui.Badge;
import org.pecia.ui.Controls;
import org.pecia.ui.DeskEvents;
import org.pecia.ui.documents.DocumentsModel;

/** The open document's name, who has it open, and what can be done with the whole of it. */
final class Header extends HBox {
    private static final int MOST_VIEWERS = 6;

    Header(Desk desk, DeskEvents events, DocumentsModel documents, Appearance appearance) {
        setId("header");
        Label name = Controls.label("", "document-name");
        name.textProperty()
                .bind(events.watch(
                        () -> documents.selected().map(DocumentInfo::name).orElse("")));
        HBox viewers = Controls.styled(new HBox(), "badges");
        viewers.setId("viewers");
        events.watch(() -> Optional.ofNullable(desk.document())
                        .map(open -> open.presence().viewers())
                        .orElse(List.of()))
                .subscribe(now -> viewers.getChildren()
                        .setAll(Badge.drawAll(
                                now.stream()
                                        .map(viewer -> Badge.viewing(
                                                viewer, desk.link().isMine(viewer)))
                                        .toList(),
                                MOST_VIEWERS)));
        Button theme = Controls.iconButton(
                "header.theme",
                Feather.MOON,
                () -> appearance.dark().set(!appearance.dark().get()));
        appearance.dark().subscribe(dark -> theme.setGraphic(new FontIcon(dark ? Feather.SUN : Feather.MOON)));
        getChildren()
                .addAll(
                        name,
                        Controls.spacer(),
                        viewers,
                        Controls.iconButton("documents.export", Feather.DOWNLOAD, documents::export),
                        theme);
    }
}
