package org.pecia.ui.review;

import atlantafx.base.theme.Styles;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import javafx.beans.value.ObservableValue;
import javafx.css.PseudoClass;
import javafx.geometry.Pos;
import javafx.scene.Group;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.ListCell;
import javafx.scene.control.ListView;
import javafx.scene.input.KeyCode;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;
import javafx.scene.text.TextFlow;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.feather.Feather;
import org.pecia.editing.event.Changed;
import org.pecia.editing.folder.TreePath;
import org.pecia.editing.review.InboxItem;
import org.pecia.editing.workspace.OpenWorkspace;
import org.pecia.ui.Controls;
import org.pecia.ui.Events;
import org.pecia.ui.Texts;
import org.pecia.ui.Wrapping;

/** Mentions, replies, suggestions and turns, from every document. A click goes to the place. */
public final class InboxPanel extends VBox {
    private static final int BRIEF = 140;

    private final OpenWorkspace workspace;
    private final ObservableValue<List<InboxItem>> items;

    public InboxPanel(OpenWorkspace workspace, Events events, Consumer<InboxItem> open) {
        this.workspace = workspace;
        setId("inbox");
        getStyleClass().add("side-panel");
        events.watch(
                        () -> workspace
                                .document()
                                .map(document -> document.queue().myTurn().size())
                                .orElse(0),
                        Changed.HOLDERS)
                .subscribe((before, now) -> workspace.inbox().refresh());
        items = events.watch(workspace.inbox()::items, Changed.INBOX, Changed.CATALOGUE);
        ListView<InboxItem> list = Controls.styled(new ListView<>(), "hits");
        list.setId("inbox-items");
        list.setAccessibleText(Texts.get("inbox"));
        list.setPlaceholder(Controls.paragraph(Texts.get("inbox.none"), "quiet", "nothing"));
        list.setCellFactory(view -> new Row(open));
        list.setOnKeyPressed(key -> Optional.ofNullable(list.getSelectionModel().getSelectedItem())
                .filter(any -> key.getCode() == KeyCode.ENTER)
                .ifPresent(open));
        VBox.setVgrow(list, Priority.ALWAYS);
        Button markAll = Controls.button("inbox.mark_all", workspace.inbox()::markAllRead, Styles.FLAT, Styles.SMALL);
        items.subscribe(now -> {
            list.getItems().setAll(now);
            markAll.setDisable(now.stream().allMatch(InboxItem::read));
        });
        getChildren()
                .addAll(
                        Controls.styled(
                                new HBox(Controls.label(Texts.get("inbox"), "panel-title"), Controls.spacer(), markAll),
                                "panel-head"),
                        list);
    }

    /** The button that shows it, with the number that are unread. */
    public Node button(Runnable toggle) {
        Button button = Controls.iconButton("header.inbox", Feather.BELL, toggle);
        Label count = Controls.whole("", "unread-count");
        count.setMouseTransparent(true);
        items.map(all -> all.stream().filter(item -> !item.read()).count()).subscribe(unread -> {
            count.setText(unread > 99 ? "99+" : String.valueOf(unread));
            count.setVisible(unread > 0);
            button.setAccessibleText(Texts.get("inbox.unread", unread));
        });
        StackPane both = new StackPane(button, count);
        both.setMaxHeight(USE_PREF_SIZE);
        StackPane.setAlignment(count, Pos.TOP_RIGHT);
        return both;
    }

    private final class Row extends ListCell<InboxItem> {
        Row(Consumer<InboxItem> open) {
            setPrefWidth(0);
            setOnMouseClicked(click -> Optional.ofNullable(getItem()).ifPresent(open));
        }

        @Override
        protected void updateItem(@Nullable InboxItem item, boolean empty) {
            super.updateItem(item, empty);
            pseudoClassStateChanged(PseudoClass.getPseudoClass("unread"), item != null && !item.read());
            if (item == null) {
                setGraphic(null);
                return;
            }
            String headline = Texts.get(
                    Texts.key("inbox", item.kind()), workspace.people().name(item.from()));
            String place = TreePath.last(item.documentName()) + " › " + Texts.title(item.title());
            VBox row = new VBox(2, Controls.label(headline, "headline"));
            if (!item.text().isBlank()) {
                TextFlow words =
                        Wrapping.flow(Texts.shortened(item.text().strip().replace('\n', ' '), BRIEF));
                words.setPrefWidth(228);
                row.getChildren().add(new Group(words));
            }
            row.getChildren().add(Controls.label(Texts.time(item.written()) + " · " + place, "quiet"));
            row.setMaxWidth(232);
            setGraphic(row);
            setAccessibleText(headline + ". " + item.text() + ". " + place);
        }
    }
}
