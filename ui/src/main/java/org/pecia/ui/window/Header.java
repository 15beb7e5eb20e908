package org.pecia.ui.window;

import java.util.List;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.control.ToggleButton;
import javafx.scene.layout.HBox;
import org.kordamp.ikonli.feather.Feather;
import org.kordamp.ikonli.javafx.FontIcon;
import org.pecia.editing.desk.Desk;
import org.pecia.editing.document.DocumentInfo;
import org.pecia.ui.Badge;
import org.pecia.ui.Controls;
import org.pecia.ui.DeskEvents;
import org.pecia.ui.Texts;
import org.pecia.ui.ViewState;

/** The open document's name, who has it open, and the buttons for the whole of it. */
final class Header extends HBox {
    private static final int MOST_VIEWERS = 6;

    Header(Desk desk, DeskEvents events, ViewState view, List<Node> buttons) {
        setId("header");
        Label name = Controls.label("", "document-name");
        name.textProperty()
                .bind(events.watch(() ->
                        desk.catalogue().selected().map(DocumentInfo::name).orElse("")));
        HBox viewers = Controls.styled(new HBox(), "badges");
        viewers.setId("viewers");
        events.watch(() -> desk.navigator().presence().viewers().stream()
                        .map(viewer -> Badge.viewing(desk, viewer.who()))
                        .toList())
                .subscribe(now -> viewers.getChildren().setAll(Badge.drawAll(now, MOST_VIEWERS)));
        Label restricted = Controls.whole(Texts.get("access.restricted"), "quiet", "restricted");
        restricted.setGraphic(new FontIcon(Feather.LOCK));
        events.watch(() -> desk.catalogue()
                        .selected()
                        .flatMap(document -> desk.people().admitted(document.id()))
                        .isPresent())
                .subscribe(limited -> Controls.show(restricted, limited));
        List<ViewState.Mode> modes = List.of(ViewState.Mode.values());
        List<ToggleButton> switches = Controls.segments(
                modes.stream().map(mode -> Texts.key("view", mode)).toArray(String[]::new));
        switches.forEach(button -> button.setOnAction(event -> {
            button.setSelected(true);
            view.mode.set(modes.get(switches.indexOf(button)));
        }));
        view.mode.subscribe(mode -> switches.get(modes.indexOf(mode)).setSelected(true));
        getChildren()
                .addAll(
                        name,
                        restricted,
                        Controls.spacer(),
                        viewers,
                        Controls.styled(new HBox(switches.toArray(Node[]::new)), "modes"));
        getChildren().addAll(buttons);
    }
}
