package org.pecia.ui.review;

import atlantafx.base.theme.Styles;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.UUID;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javafx.application.Platform;
import javafx.beans.binding.Bindings;
import javafx.collections.FXCollections;
import javafx.collections.ObservableList;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.CheckBox;
import javafx.scene.control.Label;
import javafx.scene.control.TextArea;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import org.pecia.editing.event.Changed;
import org.pecia.editing.follow.ThreadFinder;
import org.pecia.editing.open.Discussion;
import org.pecia.editing.open.OpenDocument;
import org.pecia.editing.review.Suggestion;
import org.pecia.editing.workspace.OpenWorkspace;
import org.pecia.ui.Controls;
import org.pecia.ui.Events;
import org.pecia.ui.Texts;
import org.pecia.ui.text.MarkdownArea;

/** The threads and suggestions of the section on the screen, or of the whole document. */
public final class CommentsPanel extends VBox {
    private record Shown(List<ThreadFinder.Located> threads, List<Suggestion> suggestions, List<ThreadCard> inUse) {}

    private final OpenWorkspace workspace;
    private final MarkdownArea editor;

    private final VBox list = Controls.styled(new VBox(), "notes");
    private final Label none = Controls.paragraph(Texts.get("comments.none"), "quiet");
    private final CheckBox everywhere = new CheckBox(Texts.get("comments.everywhere"));
    private final CheckBox resolved = new CheckBox(Texts.get("comments.resolved"));
    private final TextArea composer = new TextArea();
    private final Outbox outbox = new Outbox(composer);
    /** A card outlives updates, and with it the focus and a reply that is being typed. */
    private final Map<UUID, ThreadCard> cards = new LinkedHashMap<>();

    private final Map<Suggestion, Node> suggestionCards = new HashMap<>();

    public CommentsPanel(OpenWorkspace workspace, Events events, MarkdownArea editor) {
        this.workspace = workspace;
        this.editor = editor;

        setId("comments");
        getStyleClass().add("side-panel");
        everywhere.setId("comments-everywhere");
        resolved.setId("comments-resolved");
        everywhere.setOnAction(event -> events.accept(Changed.REVIEW));
        resolved.setOnAction(event -> events.accept(Changed.REVIEW));
        events.watch(this::shown, Changed.REVIEW, Changed.SECTION, Changed.EDITS)
                .subscribe(this::show);
        // Later, as the focus may have moved in the middle of an update. A dialog gives it back when it closes.
        focusWithinProperty()
                .subscribe((before, now) -> Platform.runLater(() -> {
                    if (!now && !isDisabled()) {
                        events.accept(Changed.REVIEW);
                    }
                }));
        getChildren()
                .addAll(
                        Controls.label(Texts.get("comments"), "panel-title"),
                        Controls.styled(new HBox(everywhere, resolved), "filters"),
                        Controls.scroller(list),
                        composer());
    }

    public void focus() {
        composer.requestFocus();
    }

    /** What has been typed into a comment or a reply and not sent. */
    public String unsent() {
        return Stream.concat(outbox.unsent(), cards.values().stream().flatMap(ThreadCard::unsent))
                .collect(Collectors.joining("\n\n"));
    }

    private Shown shown() {
        List<UUID> here =
                workspace.document().map(open -> open.edits().currentSections()).orElse(List.of());
        Predicate<UUID> inScope = section -> everywhere.isSelected() || here.contains(section);
        List<ThreadCard> inUse =
                cards.values().stream().filter(ThreadCard::isInUse).toList();
        return new Shown(
                workspace.document().stream()
                        .flatMap(open -> open.discussion().threads().stream())
                        .filter(found -> (inScope.test(found.section())
                                        && (resolved.isSelected()
                                                || found.thread().resolvedBy() == null))
                                || inUse.stream()
                                        .anyMatch(card -> card.equals(
                                                cards.get(found.thread().id()))))
                        .toList(),
                workspace.document().stream()
                        .flatMap(open -> open.discussion().suggestions().stream())
                        .filter(idea -> idea.state() == Suggestion.State.OPEN
                                && inScope.test(idea.base().first().id()))
                        .toList(),
                inUse);
    }

    /** Cards that stay are never taken out of the list, which would cost them the focus. */
    private void show(Shown shown) {
        suggestionCards.keySet().retainAll(shown.suggestions());
        Set<Node> wanted = new LinkedHashSet<>();
        shown.suggestions().forEach(idea -> wanted.add(suggestionCards.computeIfAbsent(idea, this::card)));
        shown.threads().forEach(found -> wanted.add(card(found)));
        wanted.addAll(shown.inUse());
        List<Node> order = wanted.isEmpty() ? List.of(none) : List.copyOf(wanted);
        ObservableList<Node> children = list.getChildren();
        if (!children.equals(order)) {
            if (children.stream().anyMatch(card -> !wanted.contains(card) && holdsFocus(card))) {
                focus();
            }
            children.retainAll(order);
            children.addAll(
                    order.stream().filter(card -> card.getParent() == null).toList());
            FXCollections.sort(children, Comparator.comparingInt(order::indexOf));
        }
    }

    /** Also while another window is the active one. */
    private boolean holdsFocus(Node card) {
        return getScene() != null
                && Stream.iterate(getScene().getFocusOwner(), Objects::nonNull, Node::getParent)
                        .anyMatch(card::equals);
    }

    private Node card(ThreadFinder.Located found) {
        ThreadCard card =
                cards.computeIfAbsent(found.thread().id(), id -> new ThreadCard(workspace, discussion(), this::reveal));
        card.show(
                found,
                workspace.outline().entry(found.section()).map(Texts::title).orElse(""));
        return card;
    }

    private Node card(Suggestion idea) {
        Discussion discussion = discussion();
        boolean mine = idea.author().equals(workspace.login());
        return Controls.styled(
                new VBox(
                        Controls.paragraph(
                                Texts.get(
                                        "comments.suggestion",
                                        workspace.people().name(idea.author()),
                                        Texts.title(idea.base().first().title())),
                                "author"),
                        Controls.paragraph(idea.message().isEmpty() ? Texts.time(idea.written()) : idea.message()),
                        mine
                                ? Controls.button("comments.take_back", () -> discussion.takeBack(idea), Styles.SMALL)
                                : Controls.button("comments.review", () -> discussion.review(idea), Styles.SMALL)),
                "note");
    }

    private void reveal(ThreadFinder.Located found) {
        // A card with a half-written reply may be from another document.
        if (workspace.outline().entry(found.section()).isPresent()) {

            discussion().goTo(found);
        }
    }

    /** Comments on the selection, or else on the section. */
    private void post() {
        focus();

        workspace
                .document()
                .filter(OpenDocument::hasText)
                .map(OpenDocument::discussion)
                .ifPresent(discussion -> outbox.send(discussion::comment));
    }

    private Discussion discussion() {
        return workspace.document().orElseThrow().discussion();
    }

    private Node composer() {
        Label about = Controls.label("", "quiet");
        about.textProperty()
                .bind(Bindings.createStringBinding(
                        () -> Texts.get(
                                editor.getSelection().getLength() > 0
                                        ? "comments.on_selection"
                                        : "comments.on_section"),
                        editor.selectionProperty()));
        composer.setId("comment-text");
        composer.setPromptText(Texts.get("comments.prompt"));
        Controls.name(composer, composer.getPromptText());
        composer.setWrapText(true);
        composer.setPrefRowCount(3);
        composer.setMinHeight(USE_PREF_SIZE);
        Button post = Controls.button("comments.post", this::post, Styles.ACCENT, Styles.SMALL);
        composer.addEventFilter(KeyEvent.KEY_PRESSED, key -> {
            if (key.getCode() == KeyCode.ENTER) {
                key.consume();
                if (key.isShiftDown()) {
                    composer.replaceSelection("\n");
                } else {
                    post.fire();
                }
            }
        });
        post.disableProperty().bind(composer.textProperty().map(String::isBlank));
        return Controls.styled(
                new VBox(composer, Controls.styled(new HBox(about, Controls.spacer(), post), "line")), "composer");
    }
}
