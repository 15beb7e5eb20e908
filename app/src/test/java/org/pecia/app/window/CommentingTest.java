package org.pecia.app.window;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.util.List;
import javafx.scene.Node;
import javafx.scene.control.TextInputControl;
import javafx.scene.input.KeyCode;
import org.junit.jupiter.api.Test;
import org.pecia.editing.review.CommentThread;
import org.pecia.editing.review.ReviewStore;
import org.pecia.persistence.Relay;

/** A comment goes where it was meant to, once, and nothing that happens meanwhile takes its text or the focus away. */
class CommentingTest extends WindowFixture {
    @Test
    void aCommentAttachesToTheWordsThatAreSelectedAmongHiddenMarks() {
        String budget = "## Budget\n\nThe [sum](the/sum/is.md) is low.\n\nThe *sum* is [high](https://example.org).\n";
        guide.save("reviewer", "Budget", budget);
        TestWindow writer = open("writer").selectWords("Monday").awaitWords("#editor", "high");

        writer.holdDown(writer.placeOf("um* is"))
                .dragTo(writer.placeOf("is [high"))
                .dragTo(writer.placeOf("h](https"))
                .letGo()
                .press(KeyCode.SHORTCUT, KeyCode.M)
                .awaitWords("#margin .quote", "um* is [hig")
                .type("Why?")
                .press(KeyCode.ENTER);

        CommentThread thread = awaitThread();
        assertThat(thread.quote()).isEqualTo("um* is [hig");
        assertThat(thread.section()).isEqualTo(guide.section("Budget"));
        assertThat(thread.start()).isEqualTo(budget.indexOf("um*"));
        writer.awaitWords(".note", "Why?");
    }

    @Test
    void withNothingSelectedACommentIsOnTheSection() {
        open("writer").press(KeyCode.SHORTCUT, KeyCode.M).type("Why?").press(KeyCode.ENTER);

        CommentThread thread = awaitThread();
        assertThat(thread.quote()).isEmpty();
        assertThat(thread.section()).isEqualTo(guide.section("Plan"));
    }

    @Test
    void aHalfWrittenReplyKeepsItsTextAndTheFocusWhenItsThreadIsResolved() {
        CommentThread thread = startThread();
        TestWindow writer =
                open("writer").click("#header-comments").click(".reply").type("Not");

        reviews().resolve(thread.id(), true);
        writer.awaitWords("#comments", "Resolved by reviewer");
        reviews().startThread(guide.read("Plan").first(), null, "", "Another.");
        writer.awaitWords("#comments", "Another.").type(" yet").press(KeyCode.ENTER);

        awaitComments("Sure?", "Not yet", "Another.");
        writer.click("#editor");
        await().untilAsserted(() -> assertThat(writer.words("#comments")).doesNotContain("Sure?"));
    }

    @Test
    void aCardsButtonKeepsTheFocusThroughAnUpdateAndHandsItToTheListWhenTheCardGoes() {
        CommentThread thread = startThread();
        TestWindow writer = open("writer").click("#header-comments");
        Node resolve = writer.find("#comments-resolve");
        TestWindow.onFx(resolve::requestFocus);

        reviews().reply(thread.id(), "Well?");
        assertThat(writer.awaitWords("#comments", "Well?").focused()).isSameAs(resolve);

        reviews().resolve(thread.id(), true);
        assertThat(writer.awaitGone(".note").focused()).isSameAs(writer.find("#comments-new"));
    }

    @Test
    void onASlowLinkACommentIsPostedOnceAndWhatIsTypedAfterItStays() throws IOException {
        Relay relay = database.relay();
        TestWindow writer = open("writer", relay).press(KeyCode.SHORTCUT, KeyCode.M);

        relay.freeze();
        writer.type("One").press(KeyCode.ENTER).press(KeyCode.ENTER).type("Tw");
        relay.mend();
        writer.awaitWords(".note", "One").type("o").press(KeyCode.ENTER);

        awaitComments("One", "Two");
    }

    @Test
    void onASlowLinkAReplyIsPostedOnceAndWhatIsTypedAfterItStays() throws IOException {
        startThread();
        Relay relay = database.relay();
        TestWindow writer = open("writer", relay).click("#header-comments").click(".reply");

        relay.freeze();
        writer.type("One").press(KeyCode.ENTER).press(KeyCode.ENTER).type("Tw");
        relay.mend();
        writer.awaitWords(".note", "One").type("o").press(KeyCode.ENTER);

        awaitComments("Sure?", "One", "Two");
    }

    @Test
    void aCommentThatIsRefusedComesBackBeforeWhatWasTypedSince() throws IOException {
        String tooLong = "Word. ".repeat(1700).strip();
        Relay relay = database.relay();
        TestWindow writer = open("writer", relay).press(KeyCode.SHORTCUT, KeyCode.M);

        relay.freeze();
        writer.paste(tooLong).press(KeyCode.ENTER).type("Ne");
        relay.mend();
        writer.awaitWords("#toasts", "10,000 characters").type("xt");

        assertThat(typedIn(writer, "#comment-text")).isEqualTo(tooLong + "\nNext");
    }

    @Test
    void aReplyWithoutAConnectionStaysInItsField() throws IOException {
        startThread();
        Relay relay = database.relay();
        TestWindow writer = open("writer", relay).click("#header-comments").click(".reply");
        relay.cut();

        writer.awaitWords("#connection", "Offline").type("Yes").press(KeyCode.ENTER);

        writer.awaitWords("#toasts", "needs the connection").type("!");
        assertThat(typedIn(writer, ".reply")).isEqualTo("Yes!");
    }

    @Test
    void closingTheWindowAsksAboutACommentThatIsStillOnItsWay() throws IOException {
        Relay relay = database.relay();
        TestWindow writer = open("writer", relay).press(KeyCode.SHORTCUT, KeyCode.M);

        relay.freeze();
        writer.type("One").press(KeyCode.ENTER).askToClose().awaitWords(".sheet", "without sending");
        relay.mend();

        awaitComments("One");
    }

    private ReviewStore reviews() {
        return database.as("reviewer").reviews();
    }

    private CommentThread startThread() {
        reviews().startThread(guide.read("Plan").first(), null, "", "Sure?");
        return awaitThread();
    }

    private CommentThread awaitThread() {
        return await().until(() -> reviews().review(guide.id()).threads(), threads -> threads.size() == 1)
                .get(0);
    }

    private void awaitComments(String... texts) {
        await().untilAsserted(() -> assertThat(reviews().review(guide.id()).threads().stream()
                        .map(CommentThread::comments)
                        .flatMap(List::stream)
                        .map(CommentThread.Comment::text))
                .containsExactlyInAnyOrder(texts));
    }

    private static String typedIn(TestWindow window, String query) {
        return TestWindow.fx(((TextInputControl) window.find(query))::getText);
    }
}
