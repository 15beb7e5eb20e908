package org.pecia.ui.text;

import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import javafx.application.Platform;
import org.pecia.editing.merge.Anchor;

/**
 * Highlights an area after a pause in typing. Parsing and comparing happen on a snapshot in the background. The UI
 * thread restyles only the lines that differ, a few at a time, and stops as soon as the text changes again.
 */
final class Highlighter {

    private static final int LINES_AT_ONCE = 60;

    private final MarkdownArea area;
    private final Highlighting highlighting;
    private final AtomicLong version = new AtomicLong();
    private Marks marks = Marks.NONE;

    Highlighter(MarkdownArea area, Highlighting highlighting) {
        this.area = area;
        this.highlighting = highlighting;
    }

    void mark(UnaryOperator<Marks> change) {
        Marks before = marks;
        marks = change.apply(before);
        if (!marks.equals(before)) {
            textChanged(-1);
        }
    }

    /** Looks for a passage in the background, and drops the answer if the text has changed by then. */
    void find(Anchor passage, Consumer<Anchor> found) {
        String text = area.getText();
        highlighting
                .thread()
                .execute(() -> passage.in(text)
                        .ifPresent(place -> Platform.runLater(() -> {
                            if (text.equals(area.getText())) {
                                found.accept(place);
                            }
                        })));
    }

    /** {@code typingAt} is where typed text ends, and -1 for any other change, which is highlighted at once. */
    void textChanged(int typingAt) {
        long mine = version.incrementAndGet();
        var snapshot = area.getContent().snapshot();
        Marks marked = marks;
        var unused = highlighting
                .thread()
                .schedule(
                        () -> {
                            if (version.get() == mine) {
                                // Text that cannot be parsed fails this task, and stays plain.
                                List<LineStyles.Line> lines =
                                        LineStyles.changes(snapshot, highlighting.parser(), marked, typingAt);
                                Platform.runLater(() -> apply(lines, 0, mine));
                            }
                        },
                        typingAt < 0 ? 0 : pauseMillis(snapshot.length()),
                        TimeUnit.MILLISECONDS);
    }

    /** A long text takes longer to parse, so it waits for a gap between words and not only between keys. */
    private static long pauseMillis(int characters) {
        return Math.min(200, 60 + characters / 200);
    }

    private void apply(List<LineStyles.Line> lines, int from, long forVersion) {
        if (version.get() != forVersion) {
            return;
        }
        int to = Math.min(lines.size(), from + LINES_AT_ONCE);
        for (LineStyles.Line line : lines.subList(from, to)) {
            if (line.spans().length() > 0) {
                area.setStyleSpans(line.index(), 0, line.spans());
            } else {
                area.setStyle(line.index(), line.spans().getStyleSpan(0).getStyle());
            }
            if (!area.getParagraph(line.index()).getParagraphStyle().equals(line.paragraph())) {
                area.setParagraphStyle(line.index(), line.paragraph());
            }
        }
        if (to < lines.size()) {
            // By way of the other thread, so that keys and painting get their turn in between.
            var unused = highlighting
                    .thread()
                    .schedule(() -> Platform.runLater(() -> apply(lines, to, forVersion)), 2, TimeUnit.MILLISECONDS);
        }
    }
}
