package org.pecia.ui.review;

import static java.util.Objects.requireNonNull;

import atlantafx.base.theme.Styles;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javafx.geometry.Insets;
import javafx.geometry.Pos;
import javafx.scene.control.Button;
import javafx.scene.control.Hyperlink;
import javafx.scene.layout.HBox;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.feather.Feather;
import org.kordamp.ikonli.javafx.FontIcon;
import org.pecia.editing.account.Member;
import org.pecia.editing.follow.ThreadFinder;
import org.pecia.editing.open.OpenDocument;
import org.pecia.editing.review.CommentThread;
import org.pecia.editing.workspace.OpenWorkspace;
import org.pecia.ui.Command;
import org.pecia.ui.Controls;
import org.pecia.ui.Texts;
import org.pecia.ui.Tone;
import org.pecia.ui.Wrapping;
import org.pecia.ui.dialog.Dialogs;

/** One thread: its words, its comments, and a field for the next. What is typed there is a draft until it has been sent. */
final class ThreadCard extends Card {
    private static final int QUOTED = 140;
    private static final int BRIEF = 160;

    private record Drawn(CommentThread thread, boolean whole, long editing, List<Member> people) {}

    private final Dialogs dialogs;
    private final Hyperlink passage = Controls.styled(new Hyperlink(), "quote");
    private final Button resolve = Controls.iconButton("comments.resolve", Feather.CHECK, this::resolve);
    private final VBox comments = new VBox(8);
    private final CommentField field;
    private final Outbox outbox;
    private final Button post = Controls.button("comments.post", this::send, Styles.ACCENT, Styles.SMALL);
    private final HBox buttons;
    private ThreadFinder.Located found;
    private @Nullable Drawn drawn;
    private boolean inList;

    /** The comment that the field's text replaces, or 0. */
    private long editing;

    ThreadCard(
            OpenWorkspace workspace,
            OpenDocument document,
            Dialogs dialogs,
            ThreadFinder.Located found,
            Runnable toText) {
        super(workspace, document, found.thread().id(), toText);
        this.dialogs = dialogs;
        this.found = found;
        field = new CommentField(() -> workspace.people().colleaguesIn(document.id()), this::send, this::leave);
        outbox = new Outbox(field.text);
        buttons = Controls.styled(
                new HBox(
                        Controls.spacer(),
                        Controls.button("comments.cancel", this::cancel, Styles.FLAT, Styles.SMALL),
                        post),
                "line");
        document.comments().draft(id).ifPresent(draft -> {
            editing = draft.edits();
            field.text.setText(draft.text());
            field.text.end();
        });
        field.text.textProperty().subscribe((before, now) -> keep());
        post.disableProperty().bind(field.text.textProperty().map(String::isBlank));
        passage.setWrapText(true);
        passage.setMnemonicParsing(false);
        passage.setOnAction(event -> document.review().goTo(id));
        field.setOnMouseClicked(javafx.event.Event::consume);
        StackPane top = new StackPane(new VBox(8, passage, comments), resolve);
        StackPane.setAlignment(resolve, Pos.TOP_RIGHT);
        VBox.setMargin(passage, new Insets(0, 28, 0, 0));
        getChildren().addAll(top, field, buttons);
    }

    void focus() {
        Controls.show(field, true);
        applyCss();
        field.text.requestFocus();
    }

    Stream<String> unsent() {
        return outbox.unsent();
    }

    @Override
    boolean isInUse() {
        return unsent().findAny().isPresent()
                || (getScene() != null && field.text.equals(getScene().getFocusOwner()));
    }

    @Override
    void update(boolean listed, boolean whole) {
        inList = listed;
        found = document.comments()
                .get(id)
                .orElseGet(() ->
                        new ThreadFinder.Located(found.thread().withoutComments(), found.section(), found.anchor()));
        CommentThread thread = found.thread();
        boolean open = thread.resolvedBy() == null;
        boolean empty = thread.comments().isEmpty();
        boolean placed = found.anchor() != null && !document.marks().isGone(id);
        String quote =
                Texts.shortened((placed ? requireNonNull(found.anchor()).quote() : thread.quote()).strip(), QUOTED);
        passage.setText(
                quote.isEmpty()
                        ? Texts.title(document.title(found.section()))
                        : Texts.get(placed ? "comments.quote" : "comments.lost", quote));
        Controls.show(passage, listed || empty || !placed);
        Controls.show(resolve, whole && !empty);
        resolve.setId(open ? "comments-resolve" : "comments-reopen");
        resolve.setText(Texts.get(open ? "comments.resolve" : "comments.reopen"));
        ((FontIcon) resolve.getGraphic()).setIconCode(open ? Feather.CHECK : Feather.ROTATE_CCW);
        Controls.hint(resolve, resolve.getText());
        if (thread.comments().stream().noneMatch(comment -> comment.id() == editing)) {
            editing = 0;
        }
        Controls.show(field, whole);
        field.prompt(empty ? "comments.prompt" : "comments.reply");
        field.text.setId(empty ? "comment-text" : null);
        post.setText(Texts.get(editing != 0 ? "comments.save" : empty ? "comments.post" : "comments.send"));
        showButtons();
        Drawn now = new Drawn(thread, whole, editing, workspace.people().members());
        if (!now.equals(drawn)) {
            drawn = now;
            draw(thread, whole);
        }
    }

    private void draw(CommentThread thread, boolean whole) {
        comments.getChildren().clear();
        for (CommentThread.Comment comment :
                whole ? thread.comments() : thread.comments().stream().limit(1).toList()) {
            boolean mine = comment.author().equals(workspace.login());
            HBox head = (HBox) signature(
                    comment.author(),
                    Texts.get(
                            comment.edited() == null ? "comments.when" : "comments.when_edited",
                            Texts.time(comment.written())));
            if (whole && (mine || workspace.people().isAdmin())) {
                head.getChildren()
                        .addAll(
                                Controls.spacer(),
                                Command.button(
                                        "comments.more",
                                        Feather.MORE_HORIZONTAL,
                                        () -> List.of(List.of(
                                                new Command(
                                                        "comments.edit",
                                                        mine
                                                                && field.text
                                                                        .getText()
                                                                        .isBlank(),
                                                        () -> edit(comment)),
                                                new Command(
                                                        "comments.delete",
                                                        true,
                                                        () -> dialogs.confirm(
                                                                "delete_comment",
                                                                Tone.DANGER,
                                                                List.of(),
                                                                comment.text(),
                                                                () -> document.comments()
                                                                        .delete(comment),
                                                                () -> {}))))));
            }
            head.setPadding(new Insets(0, comments.getChildren().isEmpty() && !passage.isVisible() ? 28 : 0, 0, 0));
            comments.getChildren().add(head);
            if (comment.id() != editing) {
                comments.getChildren()
                        .add(Wrapping.flow(whole ? comment.text() : Texts.shortened(comment.text(), BRIEF)));
            }
        }
        if (!whole && thread.comments().size() > 1) {
            comments.getChildren()
                    .add(Controls.label(
                            Texts.get("comments.replies", thread.comments().size() - 1), "quiet"));
        }
        if (thread.resolvedBy() != null) {
            comments.getChildren()
                    .add(Controls.label(
                            Texts.get("comments.resolved_by", workspace.people().name(thread.resolvedBy())), "quiet"));
        }
        Controls.show(comments, !comments.getChildren().isEmpty());
    }

    private void showButtons() {
        Controls.show(
                buttons,
                field.isVisible()
                        && (field.text.getLength() > 0
                                || found.thread().comments().isEmpty()));
    }

    private void keep() {
        document.comments().keep(id, unsent().collect(Collectors.joining("\n")), editing);
        showButtons();
    }

    private void edit(CommentThread.Comment comment) {
        editing = comment.id();
        field.text.setText(comment.text());
        update(inList, true);
        focus();
        field.text.end();
    }

    private void send() {
        focus();
        long edited = editing;
        CommentThread thread = found.thread();
        outbox.send((text, posted) -> {
            editing = 0;
            Consumer<Boolean> answered = worked -> {
                editing = worked ? editing : edited;
                posted.accept(worked);
                keep();
            };
            if (edited != 0) {
                document.comments().edit(edited, text, answered);
            } else {
                document.comments().post(thread, text, answered);
            }
        });
    }

    /** What has been typed stays as a draft. */
    private void leave() {
        toText.run();
        if (unsent().findAny().isEmpty() && found.thread().comments().isEmpty()) {
            document.comments().abandon(id);
        }
    }

    private void cancel() {
        editing = 0;
        field.text.clear();
        leave();
        update(inList, true);
    }

    private void resolve() {
        if (!inList) {
            toText.run();
        }
        document.comments().resolve(found.thread(), found.thread().resolvedBy() == null);
    }
}
