package org.pecia.ui.window;

import java.util.List;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.control.OverrunStyle;
import javafx.scene.layout.HBox;
import org.kordamp.ikonli.feather.Feather;
import org.kordamp.ikonli.javafx.FontIcon;
import org.pecia.editing.document.Outline;
import org.pecia.editing.event.Changed;
import org.pecia.editing.folder.TreePath;
import org.pecia.editing.open.OpenDocument;
import org.pecia.editing.workspace.OpenWorkspace;
import org.pecia.ui.Badge;
import org.pecia.ui.Controls;
import org.pecia.ui.Events;
import org.pecia.ui.Texts;

/** The open document's name, the caret's section, who has it open, and the buttons for the whole of it. */
final class Header extends HBox {
    private static final int MOST_VIEWERS = 6;

    Header(OpenWorkspace workspace, Events events, List<Node> buttons) {
        setId("header");
        Label name = Controls.label("", "document-name");
        Label folder = Controls.label("", "document-folder");
        folder.setTextOverrun(OverrunStyle.LEADING_ELLIPSIS);
        events.watch(() -> workspace.document().map(OpenDocument::name).orElse(""))
                .subscribe(path -> {
                    name.setText(TreePath.last(path));
                    folder.setText(
                            path.substring(0, path.length() - name.getText().length()));
                });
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
        Label number = Controls.whole("", "section-number");
        Label title = Controls.label("", "section-title");
        number.textProperty()
                .bind(events.watch(
                        () -> workspace.entry().map(Outline.Entry::number).orElse(""),
                        Changed.SECTION,
                        Changed.OUTLINE));
        title.textProperty()
                .bind(events.watch(
                        () -> workspace
                                .document()
                                .filter(OpenDocument::hasText)
                                .map(Header::title)
                                .orElse(""),
                        Changed.SECTION,
                        Changed.OUTLINE,
                        Changed.EDITS));
        getChildren()
                .addAll(
                        Controls.styled(new HBox(folder, name), "document-path"),
                        restricted,
                        number,
                        title,
                        Controls.spacer(),
                        viewers);
        getChildren().addAll(buttons);
    }

    /** An edit's section may have been deleted. */
    private static String title(OpenDocument open) {
        return open.caret()
                        .section()
                        .flatMap(open.outline()::entry)
                        .map(Texts::title)
                        .or(() -> open.edits()
                                .current()
                                .map(edit -> Texts.title(edit.base().first().title())))
                        .orElse("")
                + Texts.get(
                        "editor.more",
                        Math.max(0, open.edits().currentSections().size() - 1));
    }
}
