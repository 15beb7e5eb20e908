package org.pecia.app.window;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.sql.SQLException;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import javafx.geometry.Bounds;
import javafx.scene.Node;
import javafx.scene.Scene;
import javafx.scene.control.Label;
import javafx.scene.input.KeyCode;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pecia.editing.PeciaException;
import org.pecia.editing.store.LeaseSession;
import org.pecia.persistence.Relay;
import org.pecia.persistence.WatchedWorkspace;

/** What the window says is true, and stops being said when it is not. */
class TruthfulScreenTest extends WindowFixture {
    private final AtomicInteger stalledCalls = new AtomicInteger();
    private volatile CountDownLatch stall = new CountDownLatch(0);

    @AfterEach
    void endStall() {
        stall.countDown();
    }

    @Test
    void theStatusSaysSlowWhilePooledReadsStall() {
        TestWindow writer = openWithAPoolThatCanStall();

        stallOnAComment(writer);

        writer.awaitWords("#connection", "slow");
        endStall();
        await().untilAsserted(() ->
                assertThat(writer.words("#connection")).contains("Connected").doesNotContain("slow"));
    }

    @Test
    void commentsAndThePreviewLoadOnceAStallHasEnded() {
        TestWindow writer = openWithAPoolThatCanStall();
        stallOnAComment(writer);
        writer.showPreview();

        endStall();

        writer.awaitWords("#comments", "Sure?").awaitPreview("We launch", "Small print.");
    }

    @Test
    void aSaveDoesNotWaitBehindAPooledRead() {
        TestWindow writer = openWithAPoolThatCanStall().change("Monday", "Friday");
        awaitHolder("Plan", "writer");
        stall = new CountDownLatch(1);
        writer.run("Workspace settings");
        await().until(() -> stalledCalls.get() > 0);

        writer.save();

        awaitStored("Plan", PLAN.replace("Monday", "Friday"));
    }

    @Test
    void megabytesOfUnsavedTextStayOffTheHeartbeatsConnection() {
        List<Integer> sent = new CopyOnWriteArrayList<>();
        TestWindow writer = openWatched(call -> {
            if (!call.isPooled() && call.is("share")) {
                sent.add(call.arguments().get(0) instanceof String text ? text.length() : 0);
            }
            return call.proceed();
        });
        writer.change("Monday", "X");
        open("reviewer").awaitWords("#editor", "on X with");
        int before = sent.size();

        writer.selectWords("Nothing").paste("A".repeat(2_000_000));

        await().until(() -> sent.size() > before);
        assertThat(sent).allSatisfy(characters -> assertThat(characters).isLessThan(500_000));
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1})
    void aSaveThatAFailoverLostIsNoticedEvenIfLookingForItFailsAtFirst(int failures) throws SQLException {
        AtomicBoolean failedOver = new AtomicBoolean();
        AtomicInteger looks = new AtomicInteger();
        WatchedWorkspace.Watcher forgetful = call -> {
            if (!failedOver.get() || !call.is("savedAs")) {
                return call.proceed();
            }
            if (looks.getAndIncrement() < failures) {
                throw unreachable();
            }
            return Optional.empty();
        };
        TestWindow writer = openWatched(
                call -> call.is("store") ? WatchedWorkspace.store(call, forgetful) : forgetful.answer(call));
        writer.change("Monday", "Friday").save().awaitWords("#saving", "Saved by writer");

        failedOver.set(true);
        database.disconnect("writer");

        writer.awaitWords("#toasts", "lacks your last save");
    }

    @Test
    void theNoticeOfATakeOverGoesWhenTheWriterHasTheSectionAgain() {
        TestWindow writer = open("writer").keep().awaitWords("#lease", "You hold");
        LeaseSession chief = guide.hold("chief", "Plan");
        writer.awaitWords("#toasts", "took this section over");

        chief.close();
        writer.awaitWords("#lease", "Viewing").keep().awaitWords("#lease", "You hold");

        await().untilAsserted(() -> assertThat(writer.words("#toasts")).doesNotContain("took this section over"));
    }

    @Test
    void theNoticeThatSomethingNeedsTheConnectionGoesWhenThatIsBack() throws IOException {
        Relay relay = database.relay();
        TestWindow writer = commentWithoutAConnection(relay);

        relay.mend();
        writer.awaitWords("#connection", "Connected");

        await().untilAsserted(() -> assertThat(writer.words("#toasts")).doesNotContain("needs the connection"));
    }

    @Test
    void aNoticeCoversNoButton() throws IOException {
        TestWindow writer = commentWithoutAConnection(database.relay());
        Node toast = writer.find(".toast");

        List<String> covered = TestWindow.fx(() -> {
            Scene scene = toast.getScene();
            scene.getRoot().applyCss();
            scene.getRoot().layout();
            return scene.getRoot().lookupAll(".button").stream()
                    .filter(button ->
                            isShownOutside(button, toast) && box(button).intersects(box(toast)))
                    .map(Node::getId)
                    .toList();
        });

        assertThat(covered).isEmpty();
    }

    @Test
    void onlyAColleaguesSaveMarksASectionAsChanged() throws IOException {
        Relay relay = database.relay();
        TestWindow writer = open("writer", relay);
        Set<String> everMarked = ConcurrentHashMap.newKeySet();
        Scene scene = writer.stage().getScene();
        TestWindow.onFx(() -> scene.addPostLayoutPulseListener(() -> scene.getRoot().lookupAll(".outline-row").stream()
                .filter(row -> row.lookup(".mark-unread") != null)
                .forEach(row -> everMarked.add(((Label) row.lookup(".name")).getText()))));
        relay.delay(30);

        writer.change("Monday", "Friday").save().awaitWords("#saving", "Saved by writer");
        writer.change("short", "long").select("Budget");
        awaitStored("Plan", PLAN.replace("Monday", "Friday").replace("short", "long"));
        guide.save("reviewer", "Detail", "### Detail\n\nLarge print.\n\n");

        await().until(() -> everMarked.contains("Detail"));
        assertThat(everMarked).containsExactly("Detail");
    }

    private TestWindow openWatched(WatchedWorkspace.Watcher watcher) {
        return open(WatchedWorkspace.around(database.as("writer"), watcher), guide.id())
                .select("Plan");
    }

    /** A call that meets the stall waits for its end, and then fails as one that has timed out. */
    private TestWindow openWithAPoolThatCanStall() {
        return openWatched(call -> {
            if (call.isPooled() && stall.getCount() > 0) {
                stalledCalls.incrementAndGet();
                stall.await();
                throw unreachable();
            }
            return call.proceed();
        });
    }

    private void stallOnAComment(TestWindow writer) {
        writer.click("#header-comments");
        stall = new CountDownLatch(1);
        database.as("reviewer").reviews().startThread(guide.read("Plan").first(), null, "", "Sure?");
        await().until(() -> stalledCalls.get() > 0);
    }

    private TestWindow commentWithoutAConnection(Relay relay) {
        TestWindow writer = open("writer", relay).press(KeyCode.SHORTCUT, KeyCode.M);
        relay.cut();
        return writer.awaitWords("#connection", "Offline")
                .type("Sure?")
                .press(KeyCode.ENTER)
                .awaitWords("#toasts", "needs the connection");
    }

    private static PeciaException unreachable() {
        return new PeciaException(PeciaException.Kind.UNREACHABLE, "The database did not answer in time.", null);
    }

    private static Bounds box(Node node) {
        return node.localToScene(node.getLayoutBounds());
    }

    private static boolean isShownOutside(Node node, Node toast) {
        return node == null || (node.isVisible() && !node.equals(toast) && isShownOutside(node.getParent(), toast));
    }
}
