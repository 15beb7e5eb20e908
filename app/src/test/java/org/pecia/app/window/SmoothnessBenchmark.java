package org.pecia.app.window;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import javafx.application.Platform;
import javafx.scene.Node;
import javafx.scene.control.ListView;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.pecia.editing.Corpus;
import org.pecia.editing.document.DocumentInfo;
import org.pecia.editing.text.TextFile;
import org.pecia.ui.text.MarkdownArea;

/**
 * Compares large and awkward texts with a small one, interleaved in one run, and prints the ratios. It is no part of
 * {@code mvn verify}; docs/architecture.md has its command.
 */
class SmoothnessBenchmark extends WindowFixture {
    private static final int ROUNDS = 15;
    private static final int WARM_UP = 5;
    private static final int KEYS = 20;

    @Test
    @Timeout(600)
    void largeOverSmall() {
        String small =
                TextFile.read(Corpus.file("docs/shell-novice-loops.md"), null).text();
        Map<String, String> texts = new LinkedHashMap<>();
        texts.put("26 KB document", PLAN + "# Rest\n\n" + small);
        texts.put(
                "961 KB document",
                PLAN + "# Rest\n\n"
                        + TextFile.read(Corpus.file("docs/angularjs-changelog.md"), null)
                                .text());
        texts.put("200 code blocks", PLAN + "```java\nint x;\n```\n\n".repeat(200));
        texts.put(
                "1 MB data URI",
                PLAN.replace("Monday", "![x](data:image/png;base64," + "iVBORw0K+/".repeat(100_000) + ")"));
        texts.put("20 KB line", PLAN.replace("Monday", "some more words ".repeat(1250)));
        texts.forEach(database::document);
        TestWindow window = open(database.as("writer"), guide.id());
        Map<String, List<Long>> opens = new HashMap<>();
        Map<String, List<Long>> keys = new HashMap<>();
        for (int round = 0; round < ROUNDS; round++) {
            for (String name : texts.keySet()) {
                long opened = timeOpening(window, name);
                List<Long> typed =
                        Stream.generate(() -> timeKey(window)).limit(KEYS).toList();
                window.save().awaitWords("#saving", "Saved by");
                if (round >= WARM_UP) {
                    opens.computeIfAbsent(name, key -> new ArrayList<>()).add(opened);
                    keys.computeIfAbsent(name, key -> new ArrayList<>()).addAll(typed);
                }
            }
        }
        String first = texts.keySet().iterator().next();
        for (String name : texts.keySet()) {
            System.out.printf(
                    "%-16s open %6.1f ms (%.2f)   key %5.2f ms (%.2f)%n",
                    name,
                    median(opens.get(name)),
                    median(opens.get(name)) / median(opens.get(first)),
                    median(keys.get(name)),
                    median(keys.get(name)) / median(keys.get(first)));
        }
        assertThat(keys.values()).allMatch(times -> times.size() == (ROUNDS - WARM_UP) * KEYS);
    }

    /** From choosing the document until its first section is laid out and can be edited. */
    private static long timeOpening(TestWindow window, String name) {
        ListView<?> list = (ListView<?>) window.find("#documents");
        MarkdownArea area = window.editor();
        CompletableFuture<Long> took = new CompletableFuture<>();
        TestWindow.onFx(() -> {
            long start = System.nanoTime();
            list.getSelectionModel()
                    .select(list.getItems().stream()
                            .map(item -> ((DocumentInfo) item).name())
                            .toList()
                            .indexOf(name));
            area.editableProperty().subscribe((before, editable) -> {
                if (editable && !took.isDone()) {
                    Platform.runLater(() -> took.complete(layOut(area) - start));
                }
            });
        });
        return took.join();
    }

    /** From a key until the layout is finished. */
    private static long timeKey(TestWindow window) {
        MarkdownArea area = window.editor();
        return TestWindow.fx(() -> {
            long start = System.nanoTime();

            area.fireEvent(new KeyEvent(KeyEvent.KEY_TYPED, "x", "", KeyCode.UNDEFINED, false, false, false, false));
            return layOut(area) - start;
        });
    }

    private static long layOut(Node node) {
        node.getScene().getRoot().applyCss();
        node.getScene().getRoot().layout();
        return System.nanoTime();
    }

    private static double median(List<Long> nanos) {
        return nanos.stream().sorted().toList().get(nanos.size() / 2) / 1e6;
    }
}
