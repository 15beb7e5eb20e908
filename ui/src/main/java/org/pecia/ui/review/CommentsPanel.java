package org.pecia.ui.review;

import atlantafx.base.theme.Styles;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.CheckBox;
import javafx.scene.control.Label;
import javafx.scene.control.TextArea;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import org.pecia.editing.desk.Desk;
import org.pecia.editing.desk.ThreadFinder;
import org.pecia.editing.review.Suggestion;
import org.pecia.ui.Controls;
import org.pecia.ui.DeskEvents;
import org.pecia.ui.Texts;
import org.pecia.ui.text.MarkdownArea;

/** The threads and suggestions of the section on the screen, or of the whole document. */
public final class CommentsPanel extends VBox {
    private record Shown(List<ThreadFinder.Located> threads, List<Suggestion> suggestions) {}

    private final Desk desk;
    private final MarkdownArea editor;
    private final CheckBox everywhere = new CheckBox(Texts.get("comments.everywhere"));
    private final CheckBox resolved = new CheckBox(Texts.get("comments.resolved"));
    private final TextArea composer = new TextArea();
    /** A card outlives updates, and being hidden, so a reply that is being typed is not lost. */
    private final Map<UUID, ThreadCard> cards = new HashMap<>();

    public CommentsPanel(Desk desk, DeskEvents events, MarkdownArea editor) {
        this.desk = desk;
        this.editor = editor;
        setId("comments");
        getStyleClass().add("side-panel");
        everywhere.setId("comments-everywhere");
        resolved.setId("comments-resolved");
        everywhere.setOnAction(event -> events.changed());
        resolved.setOnAction(event -> events.changed());
        VBox list = Controls.styled(new VBox(), "notes");
        events.watch(this::shown).subscribe(shown -> {
            List<Node> nodes = Stream.concat(
                            shown.suggestions().stream().map(this::card),
                            shown.threads().stream().map(this::card))
                    .toList();
            if (nodes.isEmpty() || !nodes.equals(list.getChildren())) {
                list.getChildren()
                        .setAll(
                                nodes.isEmpty()
                                        ? List.of(Controls.paragraph(Texts.get("comments.none"), "quiet"))
                                        : nodes);
            }
        });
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
        return Stream.concat(
                        Stream.of(composer.getText()), cards.values().stream().map(ThreadCard::unsent))
                .filter(text -> !text.isBlank())
                .collect(Collectors.joining("\n\n"));
    }

    private Shown shown() {
        List<UUID> here = desk.navigator().edit().map(edit -> edit.base().ids()).orElse(List.of());
        Predicate<UUID> inScope = section -> everywhere.isSelected() || here.contains(section);
        return new Shown(
                desk.discussion().threads().stream()
                        .filter(found -> inScope.test(found.section())
                                && (resolved.isSelected() || found.thread().resolvedBy() == null))
                        .toList(),
                desk.discussion().suggestions().stream()
                        .filter(idea -> idea.state() == Suggestion.State.OPEN
                                && inScope.test(idea.base().first().id()))
                        .toList());
    }

    private Node card(ThreadFinder.Located found) {
        ThreadCard card = cards.computeIfAbsent(found.thread().id(), id -> new ThreadCard(desk, this::reveal));
        card.show(
                found,
                desk.navigator()
                        .outline()
                        .entry(found.section())
                        .map(Texts::title)
                        .orElse(""));
        return card;
    }

    private Node card(Suggestion idea) {
        boolean mine = idea.author().equals(desk.login());
        return Controls.styled(
                new VBox(
                        Controls.paragraph(
                                Texts.get(
                                        "comments.suggestion",
                                        desk.people().name(idea.author()),
                                        Texts.title(idea.base().first().title())),
                                "author"),
                        Controls.paragraph(idea.message().isEmpty() ? Texts.time(idea.written()) : idea.message()),
                        mine
                                ? Controls.button(
                                        "comments.take_back",
                                        () -> desk.discussion().takeBack(idea),
                                        Styles.SMALL)
                                : Controls.button(
                                        "comments.review",
                                        () -> desk.discussion().review(idea),
                                        Styles.SMALL)),
                "note");
    }

    private void reveal(ThreadFinder.Located found) {
        desk.navigator()
                .reach(
                        List.of(found.section()),
                        edit -> Optional.ofNullable(found.anchor()).ifPresent(editor::reveal));
    }

    private Node composer() {
        Label about = Controls.label("", "quiet");
        about.textProperty()
                .bind(editor.selectionProperty()
                        .map(range ->
                                Texts.get(range.getLength() == 0 ? "comments.on_section" : "comments.on_selection")));
        composer.setId("comment-text");
        composer.setPromptText(Texts.get("comments.prompt"));
        Controls.name(composer, composer.getPromptText());
        composer.setWrapText(true);
        composer.setPrefRowCount(3);
        composer.setMinHeight(USE_PREF_SIZE);
        Button post = Controls.button(
                "comments.post",
                () -> desk.navigator()
                        .edit()
                        .ifPresent(edit -> desk.discussion()
                                .comment(
                                        edit.base(),
                                        editor.selectedPassage().orElse(null),
                                        composer.getText(),
                                        composer::clear)),
                Styles.ACCENT,
                Styles.SMALL);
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
