package org.pecia.app.window;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.function.IntSupplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javafx.application.Platform;
import javafx.scene.Node;
import javafx.scene.control.TreeView;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import javafx.stage.Stage;
import org.fxmisc.richtext.CodeArea;
import org.fxmisc.richtext.GenericStyledArea;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.ExtendWith;
import org.pecia.app.bench.BareWindow;
import org.pecia.app.bench.Documents;
import org.pecia.app.bench.Ratio;
import org.pecia.app.bench.Targets;
import org.pecia.editing.document.Passage;
import org.pecia.editing.markdown.Shape;
import org.pecia.editing.merge.Anchor;
import org.pecia.editing.open.AutoSave;
import org.pecia.persistence.TestDocument;
import org.pecia.ui.text.MarkdownArea;

/** The real window, with the formatted page, spelling, drafts and automatic saves on. */
@Timeout(900)
@ExtendWith(Targets.class)
class WindowBench extends WindowFixture {
    private static final String PROSE = "some words are typed here, and a few more. ";
    private static final int KEYS = Integer.getInteger("pecia.keys", 200);
    private static final long REST_MILLIS = 1000;

    @BeforeEach
    void switchEverythingOn() {
        TestWindow.onFx(() -> {
            appearance.preferences().spelling.set(true);
            appearance.preferences().saving.set(AutoSave.When.ON_PAUSE);
        });
    }

    @Test
    void key() throws Exception {
        String small = Documents.SECTION + Documents.small();
        MarkdownArea page = openOn("Small", small).editor();
        MarkdownArea large = openOn(
                        "Large", Documents.SECTION + Documents.large().repeat(10))
                .editor();
        CodeArea bare = TestWindow.fx(() -> BareWindow.show(small, 1920));
        database.closeLater(() -> TestWindow.onFx(bare.getScene().getWindow()::hide));
        stopPainting(bare);
        Function<Object, Double> median = typeInTurn(page, large, bare);
        assertThat(TestWindow.fx(() -> large.getText(0, 5000))).contains(PROSE);
        new Ratio("key_vs_bare", median.apply(page), median.apply(bare), "ms", 1.5).report();
        new Ratio("key_large_vs_small", median.apply(large), median.apply(page), "ms", 2).report();
    }

    @Test
    @Tag("more")
    void keyAmongComments() throws Exception {
        for (String text : List.of(Documents.small(), Documents.large())) {
            String size = text.length() < 100_000 ? "small" : "large";
            MarkdownArea plain =
                    openOn("Plain " + size, Documents.SECTION + text).editor();
            TestDocument commented = database.document("Commented " + size, Documents.SECTION + text);
            comment(commented, 1000);
            TestWindow window = open(database.as("writer"), commented.id())
                    .awaitWords("#margin", "Comment")
                    .settled();
            stopPainting(window.editor());
            Function<Object, Double> median = typeInTurn(window.editor(), plain);
            new Ratio("key_1000_comments_" + size, median.apply(window.editor()), median.apply(plain), "ms", 1.2)
                    .report();
        }
    }

    /** On words that are spread evenly over the text, from its first paragraph on. */
    private void comment(TestDocument document, int count) {
        Passage whole = database.as("reviewer").store().whole(document.id());
        String text = whole.text();
        Matcher word = Pattern.compile("\\b\\p{L}{4,}").matcher(text);
        for (int i = 0; i < count && word.find(20 + (int) ((long) i * (text.length() - 100) / count)); i++) {
            Passage.Place place = whole.placeOf(new Anchor(text, word.start(), word.end()));
            database.as("reviewer")
                    .reviews()
                    .startThread(
                            place.section(),
                            place.anchor(),
                            word.group(),
                            "Comment " + i + ": is this the right word here?");
        }
    }

    /** The median work for a key in each area. */
    private static Function<Object, Double> typeInTurn(GenericStyledArea<?, ?, ?>... areas)
            throws InterruptedException {
        Map<GenericStyledArea<?, ?, ?>, List<Double>> work = new LinkedHashMap<>();
        Stream.of(areas).forEach(area -> work.put(area, new ArrayList<>()));
        Random pace = new Random(1);
        // A sentence at a time, in a paragraph of its own, at about eleven keys a second.
        for (int sentence = -5; sentence * PROSE.length() < KEYS; sentence++) {
            int paragraph = 2 + 2 * Math.floorMod(sentence, 5);
            for (GenericStyledArea<?, ?, ?> area : areas) {
                TestWindow.onFx(() -> {
                    area.requestFocus();
                    area.moveTo(paragraph, 0);
                    area.requestFollowCaret();
                });
                Thread.sleep(300);
                double millis = typeSentence(area, () -> 65 + pace.nextInt(50));
                if (sentence >= 0) {
                    work.get(area).add(millis / PROSE.length());
                }
            }
        }
        return area -> Ratio.quantile(work.get(area), 0.5);
    }

    @Test
    void opening() throws Exception {
        database.document("Small", PLAN + Documents.small());
        database.document("Large", PLAN + Documents.large());
        TestWindow window = open(database.as("writer"), guide.id());
        stopPainting(window.editor());

        Ratio.ofMedians(
                "open_large_vs_small", 2, 15, () -> timeOpening(window, "Large"), () -> timeOpening(window, "Small"));
    }

    @Test
    @Tag("more")
    void scrolling() throws Exception {
        TestWindow large = openOn("Large", PLAN + Documents.large());
        TestWindow small = openOn("Small", PLAN + Documents.small());

        Ratio.ofMedians("scroll_large_vs_small", 0, 30, () -> timeScroll(large), () -> timeScroll(small));
    }

    private TestWindow openOn(String name, String text) {
        TestWindow window = open(
                        database.as("writer"), database.document(name, text).id())
                .awaitWords("#editor", "We launch")
                .settled();
        stopPainting(window.editor());
        return window;
    }

    /** A minimised window is still styled and laid out. Copying its frames to a software screen would cost far more than all that. */
    private static void stopPainting(Node area) {
        TestWindow.onFx(() -> ((Stage) area.getScene().getWindow()).setIconified(true));
    }

    /**
     * The processor time of the UI thread, with all that the keys set off: styling, layout, status line and replies. What it takes
     * in as long a time without keys is left out, as that would be the same on both sides.
     */
    private static double typeSentence(Node area, IntSupplier pause) throws InterruptedException {
        long resting = uiNanos();
        Thread.sleep(REST_MILLIS);
        long before = uiNanos();
        long began = System.nanoTime();
        for (int i = 0; i < PROSE.length(); i++) {
            KeyEvent key = new KeyEvent(
                    KeyEvent.KEY_TYPED, PROSE.substring(i, i + 1), "", KeyCode.UNDEFINED, false, false, false, false);
            Platform.runLater(() -> area.fireEvent(key));
            // An uneven pace, or every key would meet the frames in the same phase.
            Thread.sleep(pause.getAsInt());
        }
        Thread.sleep(300);
        return (uiNanos() - before - (before - resting) * (System.nanoTime() - began) / 1e6 / REST_MILLIS) / 1e6;
    }

    private static long uiNanos() {
        return TestWindow.fx(ManagementFactory.getThreadMXBean()::getCurrentThreadCpuTime);
    }

    /** From choosing the document until its first screen is formatted and laid out. */
    private static double timeOpening(TestWindow window, String name) throws Exception {
        Thread.sleep(500);
        TreeView<?> list = (TreeView<?>) window.find("#documents");
        MarkdownArea area = window.editor();
        CompletableFuture<Boolean> ready = new CompletableFuture<>();
        Runnable check = () -> {
            if (area.getLength() > 0 && area.shapeAt(0).type() == Shape.Type.HEADING) {
                ready.complete(true);
            }
        };
        double millis = Ratio.millis(() -> {
            TestWindow.onFx(() -> {
                list.getSelectionModel()
                        .select(list.getRoot().getChildren().stream()
                                .map(item -> item.getValue().toString())
                                .toList()
                                .indexOf(name));
                area.getScene().addPostLayoutPulseListener(check);
            });
            ready.join();
        });
        TestWindow.onFx(() -> area.getScene().removePostLayoutPulseListener(check));
        return millis;
    }

    /** The processor time of the UI thread for a turn of the wheel. */
    private static double timeScroll(TestWindow window) throws InterruptedException {
        long before = uiNanos();
        window.scroll("#editor", -3);
        Thread.sleep(200);
        return (uiNanos() - before) / 1e6;
    }
}
