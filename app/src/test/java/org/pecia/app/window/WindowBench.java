package org.pecia.app.window;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.stream.Stream;
import javafx.application.Platform;
import javafx.scene.Node;
import javafx.scene.Scene;
import javafx.scene.control.ListView;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import org.fxmisc.richtext.CodeArea;
import org.fxmisc.richtext.GenericStyledArea;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.pecia.app.bench.BareWindow;
import org.pecia.app.bench.Documents;
import org.pecia.app.bench.Ratio;
import org.pecia.editing.document.DocumentInfo;
import org.pecia.ui.text.MarkdownArea;

/** The real window, with highlighting, spelling, the preview and drafts on. */
@Timeout(900)
class WindowBench extends WindowFixture {
    private static final String PROSE = "some words are typed here, and a few more. ";
    private static final int KEYS = Integer.getInteger("pecia.keys", 450);

    static {
        // Monocle paints every window whole for each frame, which costs more than all that is measured here.
        if (System.getenv("DISPLAY") != null) {
            Stream.of("testfx.headless", "glass.platform", "monocle.platform", "prism.order")
                    .forEach(System::clearProperty);
        }
    }

    /** The latency includes the waits for the UI thread and for the next frame. The work is the UI thread's alone. */
    private record Key(double latency, double work) {}

    @Test
    void key() throws Exception {
        String section =
                Documents.SECTION + Documents.SECTION.replace("## Plan\n\n", "").repeat(13);
        TestWindow window = withEverything(
                        database.document("Large", section + Documents.large()).id())
                .select("Plan")
                .awaitPage("We launch");
        CodeArea bare = TestWindow.fx(() -> BareWindow.show(section, 960));
        database.closeLater(() -> TestWindow.onFx(bare.getScene().getWindow()::hide));
        MarkdownArea editor = window.editor();
        List<Key> ours = new ArrayList<>();
        List<Key> theirs = new ArrayList<>();
        Random pace = new Random(1);
        // A sentence at a time, in a paragraph of its own, at about eleven keys a second.
        for (int sentence = -8; sentence * PROSE.length() < KEYS; sentence++) {
            for (GenericStyledArea<?, ?, ?> area : List.<GenericStyledArea<?, ?, ?>>of(editor, bare)) {
                int paragraph = 2 + 2 * Math.floorMod(sentence, 5);
                TestWindow.onFx(() -> {
                    area.requestFocus();
                    area.moveTo(paragraph, 0);
                    area.requestFollowCaret();
                });
                for (int i = 0; i < PROSE.length(); i++) {
                    // An uneven pace, or every key would meet the frames in the same phase.
                    Thread.sleep(sentence < -1 ? 10 : 50 + pace.nextInt(50));
                    Key took = timeKey(area, PROSE.charAt(i));
                    (sentence < 0 ? new ArrayList<Key>() : area.equals(bare) ? theirs : ours).add(took);
                }
            }
        }
        awaitDraft(PROSE);
        new Ratio("key_vs_bare", quantile(ours, Key::latency, 0.99), quantile(theirs, Key::latency, 0.99), "ms", 1.5)
                .report();
        new Ratio("key_work_vs_bare", quantile(ours, Key::work, 0.5), quantile(theirs, Key::work, 0.5), "ms", 0)
                .report();
    }

    private static double quantile(List<Key> keys, Function<Key, Double> figure, double share) {
        return Ratio.quantile(keys.stream().map(figure).toList(), share);
    }

    @Test
    void opening() throws Exception {
        database.document("Small", PLAN + Documents.small());
        database.document("Large", PLAN + Documents.large());
        TestWindow window = withEverything(guide.id());
        Ratio.ofMedians(
                "open_large_vs_small", 2, 15, () -> timeOpening(window, "Large"), () -> timeOpening(window, "Small"));
    }

    @Test
    void scrollingTheReadingView() throws Exception {
        TestWindow large = open(
                        database.as("writer"),
                        database.document("Large", PLAN + Documents.large()).id())
                .click("#view-read")
                .awaitPage("We launch");
        TestWindow small = open(
                        database.as("writer"),
                        database.document("Small", PLAN + Documents.small()).id())
                .click("#view-read")
                .awaitPage("We launch");
        Ratio.ofMedians("scroll_large_vs_small", 0, 30, () -> timeScroll(large), () -> timeScroll(small));
    }

    private TestWindow withEverything(UUID document) {
        TestWindow.onFx(() -> appearance.preferences().spelling.set(true));
        return open(database.as("writer"), document).click("#view-split");
    }

    /** From choosing the document until its text is laid out and can be edited. */
    private static double timeOpening(TestWindow window, String name) throws Exception {
        Thread.sleep(500);
        ListView<?> list = (ListView<?>) window.find("#documents");
        MarkdownArea area = window.editor();
        CompletableFuture<Boolean> ready = new CompletableFuture<>();
        return Ratio.millis(() -> {
            TestWindow.onFx(() -> {
                list.getSelectionModel()
                        .select(list.getItems().stream()
                                .map(item -> ((DocumentInfo) item).name())
                                .toList()
                                .indexOf(name));
                area.lengthProperty().addListener((value, before, length) -> {
                    if (length > 0 && !ready.isDone()) {
                        Platform.runLater(() -> ready.complete(layOut(area)));
                    }
                });
            });
            ready.join();
        });
    }

    /** Until the frame after the key has been styled and laid out. */
    private static Key timeKey(Node area, char letter) {
        CompletableFuture<Key> done = new CompletableFuture<>();
        long pressed = System.nanoTime();
        long[] work = new long[1];
        Runnable frameBegins = () -> work[0] -= System.nanoTime();
        Runnable frameEnds =
                () -> done.complete(new Key((System.nanoTime() - pressed) / 1e6, (work[0] + System.nanoTime()) / 1e6));
        Scene scene = area.getScene();
        Platform.runLater(() -> {
            work[0] -= System.nanoTime();
            area.fireEvent(new KeyEvent(
                    KeyEvent.KEY_TYPED, String.valueOf(letter), "", KeyCode.UNDEFINED, false, false, false, false));
            work[0] += System.nanoTime();
            scene.addPreLayoutPulseListener(frameBegins);
            scene.addPostLayoutPulseListener(frameEnds);
        });
        Key key = done.join();
        TestWindow.onFx(() -> {
            scene.removePreLayoutPulseListener(frameBegins);
            scene.removePostLayoutPulseListener(frameEnds);
        });
        return key;
    }

    /** The longest that the UI thread keeps an event waiting in the fifth of a second after a turn of the wheel. */
    private static double timeScroll(TestWindow window) throws Exception {
        double longest = Ratio.millis(() -> window.scroll("#page", -3));
        for (int i = 0; i < 20; i++) {
            Thread.sleep(10);
            longest = Math.max(longest, Ratio.millis(() -> TestWindow.onFx(() -> {})));
        }
        return longest;
    }

    private static boolean layOut(Node node) {
        node.getScene().getRoot().applyCss();
        node.getScene().getRoot().layout();
        return true;
    }
}
