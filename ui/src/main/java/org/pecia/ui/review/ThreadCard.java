package org.pecia.ui.review;

import java.util.function.Consumer;
import javafx.scene.control.Hyperlink;
import javafx.scene.control.TextField;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import org.kordamp.ikonli.feather.Feather;
import org.pecia.editing.desk.Desk;
import org.pecia.editing.desk.Discussion;
import org.pecia.editing.desk.ThreadFinder;
import org.pecia.editing.review.CommentThread;
import org.pecia.ui.Badge;
import org.pecia.ui.Controls;
import org.pecia.ui.Texts;
import org.pecia.ui.Wrapping;

/** One thread: its passage, its comments, and a line for the next. */
final class ThreadCard extends VBox {
    private static final int QUOTED = 140;

    private final Desk desk;
    private final Discussion discussion;
    private final Consumer<ThreadFinder.Located> reveal;
    private final VBox head = new VBox();
    private final TextField reply = new TextField();

    ThreadCard(Desk desk, Consumer<ThreadFinder.Located> reveal) {
        this.desk = desk;
        this.discussion = desk.discussion();
        this.reveal = reveal;
        getStyleClass().add("note");
        head.setSpacing(6);
        reply.setPromptText(Texts.get("comments.reply"));
        Controls.name(reply, reply.getPromptText());
        getChildren().addAll(head, Controls.styled(reply, "reply"));
    }

    String unsent() {
        return reply.getText();
    }

    void show(ThreadFinder.Located found, String sectionTitle) {
        CommentThread thread = found.thread();
        boolean open = thread.resolvedBy() == null;
        String quote = found.anchor() != null ? found.anchor().quote() : thread.quote();
        Hyperlink passage = Controls.styled(
                new Hyperlink(
                        quote.isEmpty()
                                ? sectionTitle
                                : Texts.get(
                                        found.anchor() != null ? "comments.quote" : "comments.lost",
                                        Texts.shortened(quote.strip(), QUOTED))),
                "quote");
        passage.setWrapText(true);
        passage.setMnemonicParsing(false);
        passage.setOnAction(event -> reveal.accept(found));
        head.getChildren()
                .setAll(Controls.styled(
                        new HBox(
                                passage,
                                Controls.spacer(),
                                Controls.iconButton(
                                        open ? "comments.resolve" : "comments.reopen",
                                        open ? Feather.CHECK : Feather.ROTATE_CCW,
                                        () -> discussion.resolve(thread, open))),
                        "line"));
        for (CommentThread.Comment comment : thread.comments()) {
            head.getChildren()
                    .addAll(
                            Controls.styled(
                                    new HBox(
                                            Badge.of(desk, comment.author()).draw(),
                                            Controls.label(desk.people().name(comment.author()), "author"),
                                            Controls.label(Texts.time(comment.written()), "quiet")),
                                    "line"),
                            Wrapping.flow(comment.text()));
        }
        if (!open) {
            head.getChildren()
                    .add(Controls.label(
                            Texts.get("comments.resolved_by", desk.people().name(String.valueOf(thread.resolvedBy()))),
                            "quiet"));
        }
        reply.setOnAction(event -> {
            if (!reply.getText().isBlank()) {
                discussion.reply(thread, reply.getText(), reply::clear);
            }
        });
    }
}
