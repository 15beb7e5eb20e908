package org.pecia.ui.review;

import atlantafx.base.theme.Styles;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.function.Predicate;
import java.util.stream.Stream;
import javafx.application.Platform;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.CheckBox;
import javafx.scene.control.Label;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import org.kordamp.ikonli.feather.Feather;
import org.pecia.editing.event.Changed;
import org.pecia.editing.open.OpenDocument;
import org.pecia.editing.open.ReviewOrder;
import org.pecia.editing.workspace.OpenWorkspace;
import org.pecia.ui.Controls;
import org.pecia.ui.Events;
import org.pecia.ui.Texts;

/** The threads and suggestions of the caret's section or of the whole document, as a list. Resolved threads are found here. */
public final class CommentsPanel extends VBox {
    private static final int AT_ONCE = 40;

    private final OpenWorkspace workspace;
    private final Cards cards;
    private final VBox list = Controls.styled(new VBox(), "notes");
    private final Label none = Controls.paragraph(Texts.get("comments.none"), "quiet");
    private final CheckBox everywhere = new CheckBox(Texts.get("comments.everywhere"));
    private final CheckBox resolved = new CheckBox(Texts.get("comments.resolved"));
    private final Button more = Controls.button("comments.show_more", this::showMore, Styles.SMALL);
    private final Button begin;
    private int most = AT_ONCE;

    public CommentsPanel(OpenWorkspace workspace, Events events, Cards cards, Runnable comment) {
        this.workspace = workspace;
        this.cards = cards;
        begin = Controls.iconButton("comments.new", Feather.PLUS, comment);
        setId("comments");
        getStyleClass().add("side-panel");
        everywhere.setId("comments-everywhere");
        resolved.setId("comments-resolved");
        everywhere.setOnAction(event -> show());
        resolved.setOnAction(event -> show());
        events.after(this::show, Changed.REVIEW, Changed.MARKS, Changed.SECTION, Changed.PEOPLE);
        visibleProperty().subscribe((before, now) -> show());
        // Later, as the focus may have moved in the middle of an update. A dialog gives it back when it closes.
        focusWithinProperty()
                .subscribe((before, now) -> Platform.runLater(() -> {
                    if (!now && !isDisabled()) {
                        show();
                    }
                }));
        getChildren()
                .addAll(
                        Controls.styled(
                                new HBox(
                                        Controls.label(Texts.get("comments"), "panel-title"), Controls.spacer(), begin),
                                "panel-head"),
                        Controls.styled(new HBox(everywhere, resolved), "filters"),
                        Controls.scroller(list));
    }

    void show() {
        OpenDocument open = workspace
                .document()
                .filter(document -> document.hasText() && isVisible() && getScene() != null)
                .orElse(null);
        List<Node> wanted = new ArrayList<>();
        if (open != null) {
            List<UUID> ids = listed(open);
            Optional<UUID> current = open.review().current();
            Set<Card> shown = new LinkedHashSet<>();
            Stream.concat(ids.stream().limit(most), current.filter(ids::contains).stream())
                    .forEach(id -> cards.of(open, id).ifPresent(shown::add));
            shown.addAll(cards.inUse(open));
            shown.forEach(card -> {
                card.setManaged(true);
                card.show(true, current.equals(Optional.of(card.id)));
            });
            wanted.addAll(shown);
            wanted.addAll(shown.isEmpty() ? List.of(none) : ids.size() > most ? List.of(more) : List.of());
        }
        if (list.getChildren().stream()
                .anyMatch(node -> !wanted.contains(node) && node instanceof Card card && card.holdsFocus())) {
            begin.requestFocus();
        }
        Cards.arrange(list, wanted);
    }

    /** In the order of the text. */
    private List<UUID> listed(OpenDocument open) {
        List<UUID> here = open.edits().currentSections();
        Predicate<UUID> inScope = section -> everywhere.isSelected() || here.contains(section);
        return Stream.concat(
                        open.comments().all().stream()
                                .filter(found -> open.comments()
                                                .draft(found.thread().id())
                                                .isPresent()
                                        || (inScope.test(found.section())
                                                && (resolved.isSelected()
                                                        || found.thread().resolvedBy() == null)))
                                .map(found -> open.review().item(found.thread().id(), found.section())),
                        open.suggestions().all().stream()
                                .filter(idea -> inScope.test(idea.base().first().id()))
                                .map(idea -> open.review()
                                        .item(idea.id(), idea.base().first().id())))
                .sorted(Comparator.comparingInt(ReviewOrder.Item::offset))
                .map(ReviewOrder.Item::id)
                .toList();
    }

    private void showMore() {
        most += AT_ONCE;
        show();
    }
}
