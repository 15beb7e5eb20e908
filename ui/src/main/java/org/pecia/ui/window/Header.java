package org.pecia.ui.window;

import java.util.List;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.layout.HBox;
import org.kordamp.ikonli.feather.Feather;
import org.kordamp.ikonli.javafx.FontIcon;
import org.pecia.editing.desk.Desk;
import org.pecia.editing.document.DocumentInfo;
import org.pecia.editing.lease.Presence;
import org.pecia.ui.Appearance;
import org.pecia.ui.Badge;
import org.pecia.ui.Controls;
import org.pecia.ui.DeskEvents;

/** The open document's name, who has it open, and the buttons for the whole of it. */
final class Header extends HBox {
    private static final int MOST_VIEWERS = 6;

    Header(Desk desk, DeskEvents events, Appearance appearance, List<Node> buttons) {
        setId("header");
        Label name = Controls.label("", "document-name");
        name.textProperty()
                .bind(events.watch(() ->
                        desk.catalogue().selected().map(DocumentInfo::name).orElse("")));
        HBox viewers = Controls.styled(new HBox(), "badges");
        viewers.setId("viewers");
        events.watch(() -> desk.navigator().presence().viewers().stream()
                        .map(Presence.Viewer::who)
                        .toList())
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
        getChildren().addAll(name, Controls.spacer(), viewers, theme);
        getChildren().addAll(buttons);
    }
}
