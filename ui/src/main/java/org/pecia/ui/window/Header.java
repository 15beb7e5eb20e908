package org.pecia.ui.window;

import java.util.List;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.control.ToggleButton;
import javafx.scene.layout.HBox;
import org.kordamp.ikonli.feather.Feather;
import org.kordamp.ikonli.javafx.FontIcon;
import org.pecia.editing.event.Changed;
import org.pecia.editing.open.OpenDocument;
import org.pecia.editing.workspace.OpenWorkspace;
import org.pecia.ui.Badge;
import org.pecia.ui.Controls;
import org.pecia.ui.Events;
import org.pecia.ui.Texts;
import org.pecia.ui.ViewState;

/** The open document's name, who has it open, and the buttons for the whole of it. */
final class Header extends HBox {
    private static final int MOST_VIEWERS = 6;

    Header(OpenWorkspace workspace, Events events, ViewState view, List<Node> buttons) {
        setId("header");
        Label name = Controls.label("", "document-name");
        name.textProperty()
                .bind(events.watch(
                        () -> workspace.document().map(OpenDocument::name).orElse("")));
        HBox viewers = Controls.styled(new HBox(), "badges");
        viewers.setId("viewers");
        events.watch(
                        () -> workspace.presence().viewers().stream()
                                .map(viewer -> Badge.viewing(workspace, viewer.who()))
                                .toList(),
                        Changed.HOLDERS,
                        Changed.PEOPLE)
                .subscribe(now -> viewers.getChildren().setAll(Badge.drawAll(now, MOST_VIEWERS)));
        Label restricted = Controls.whole(Texts.get("access.restricted"), "quiet", "restricted");
        restricted.setGraphic(new FontIcon(Feather.LOCK));
        events.watch(
                        () -> workspace
                                .catalogue()
                                .selected()
                                .flatMap(document -> workspace.people().admitted(document.id()))
                                .isPresent(),
                        Changed.CATALOGUE,
                        Changed.PEOPLE)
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
