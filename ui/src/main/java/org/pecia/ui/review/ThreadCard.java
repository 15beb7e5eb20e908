package org.pecia.ui.review;

import java.util.function.Consumer;
import java.util.stream.Stream;
import javafx.scene.control.Button;
import javafx.scene.control.Hyperlink;
import javafx.scene.control.TextField;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import org.kordamp.ikonli.feather.Feather;
import org.kordamp.ikonli.javafx.FontIcon;
import org.pecia.editing.follow.ThreadFinder;
import org.pecia.editing.open.Discussion;
import org.pecia.editing.review.CommentThread;
import org.pecia.editing.workspace.OpenWorkspace;
import org.pecia.ui.Badge;
import org.pecia.ui.Controls;
import org.pecia.ui.Texts;
import org.pecia.ui.Wrapping;

/** One thread: its passage, its comments, and a line for the next. */
final class ThreadCard extends VBox {
    private static final int QUOTED = 140;

    private final OpenWorkspace workspace;
    private final Discussion discussion;
    private final Consumer<ThreadFinder.Located> reveal;
    private final Hyperlink passage = Controls.styled(new Hyperlink(), "quote");
    private final Button resolve = Controls.iconButton("comments.resolve", Feather.CHECK, () -> {});
    private final VBox comments = new VBox(6);
    private final TextField reply = new TextField();
    private final Outbox outbox = new Outbox(reply);

    /** What can have the focus is made once, and outlives every update. */
    ThreadCard(OpenWorkspace workspace, Discussion discussion, Consumer<ThreadFinder.Located> reveal) {
        this.workspace = workspace;
        this.discussion = discussion;
        this.reveal = reveal;
        getStyleClass().add("note");
        passage.setWrapText(true);
        passage.setMnemonicParsing(false);
        reply.setPromptText(Texts.get("comments.reply"));
        Controls.name(reply, reply.getPromptText());
        getChildren()
                .addAll(
                        new VBox(6, Controls.styled(new HBox(passage, Controls.spacer(), resolve), "line"), comments),
                        Controls.styled(reply, "reply"));
    }

    Stream<String> unsent() {
        return outbox.unsent();
    }

    /** Whether a reply is being written, or about to be. */
    boolean isInUse() {
        return unsent().findAny().isPresent()
                || (getScene() != null && reply.equals(getScene().getFocusOwner()));
    }

    void show(ThreadFinder.Located found, String sectionTitle) {
        CommentThread thread = found.thread();
        boolean open = thread.resolvedBy() == null;
        String quote = found.anchor() != null ? found.anchor().quote() : thread.quote();
        passage.setText(
                quote.isEmpty()
                        ? sectionTitle
                        : Texts.get(
                                found.anchor() != null ? "comments.quote" : "comments.lost",
                                Texts.shortened(quote.strip(), QUOTED)));
        passage.setOnAction(event -> reveal.accept(found));
        resolve.setId(open ? "comments-resolve" : "comments-reopen");
        resolve.setText(Texts.get(open ? "comments.resolve" : "comments.reopen"));
        resolve.setGraphic(new FontIcon(open ? Feather.CHECK : Feather.ROTATE_CCW));
        resolve.setOnAction(event -> discussion.resolve(thread, open));
        Controls.hint(resolve, resolve.getText());
        comments.getChildren().clear();
        for (CommentThread.Comment comment : thread.comments()) {
            comments.getChildren()
                    .addAll(
                            Controls.styled(
                                    new HBox(
                                            Badge.of(workspace, comment.author())
                                                    .draw(),
                                            Controls.label(workspace.people().name(comment.author()), "author"),
                                            Controls.label(Texts.time(comment.written()), "quiet")),
                                    "line"),
                            Wrapping.flow(comment.text()));
        }
        if (!open) {
            comments.getChildren()
                    .add(Controls.label(
                            Texts.get(
                                    "comments.resolved_by",
                                    workspace.people().name(String.valueOf(thread.resolvedBy()))),
                            "quiet"));
        }
        reply.setOnAction(event -> outbox.send((text, posted) -> discussion.reply(thread, text, posted)));
    }
}
