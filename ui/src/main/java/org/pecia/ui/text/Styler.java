package org.pecia.ui.text;

import java.util.concurrent.TimeUnit;
import java.util.function.UnaryOperator;
import javafx.application.Platform;
import javafx.scene.control.IndexRange;
import javafx.scene.input.KeyEvent;
import javafx.scene.input.MouseEvent;
import org.jspecify.annotations.Nullable;
import org.pecia.editing.page.PageLayout;
import org.pecia.editing.text.Splice;
import org.pecia.ui.Controls;

/**
 * Keeps what is near an area's view styled. Parsing and comparing happen on a snapshot in the background, and the UI thread
 * replaces only the paragraphs that differ.
 */
final class Styler {
    private static final int CHARACTERS_BEYOND_VIEW = 3000;

    /** A letter takes the look of its neighbour, which is seldom wrong. */
    private static final int AFTER_A_LETTER_MILLIS = 80;

    /** Long enough for the second click of a double click. */
    private static final int AFTER_A_CLICK_MILLIS = 300;

    private final MarkdownArea area;
    private final Highlighting highlighting;
    private final Restyling restyling;
    private Marking marking = Marking.NONE;
    private long version;
    private int typingAt = -1;
    private boolean running;
    private boolean again;
    private long waits;

    /** The selection that the marks go by while the mouse is at work, so that nothing shifts under the pointer. */
    private PageLayout.@Nullable View frozen;

    Styler(MarkdownArea area, Highlighting highlighting) {
        this.area = area;
        this.highlighting = highlighting;
        restyling = new Restyling(highlighting.parser());
        Runnable released = Controls.afterPause(AFTER_A_CLICK_MILLIS, () -> {
            if (!area.isPressed()) {
                thaw();
            }
        });
        area.addEventFilter(MouseEvent.MOUSE_PRESSED, press -> frozen = view());
        area.addEventFilter(MouseEvent.MOUSE_RELEASED, release -> released.run());
        area.addEventFilter(KeyEvent.KEY_PRESSED, key -> {
            if (!key.getCode().isModifierKey()) {
                thaw();
            }
        });
    }

    Marking marking() {
        return marking;
    }

    void mark(UnaryOperator<Marking> change) {
        Marking before = marking;
        marking = change.apply(before);
        if (!marking.equals(before)) {
            restyle();
        }
    }

    /** Whether nothing is left to do. */
    boolean isSettled() {
        return !running && waits == 0 && frozen == null;
    }

    void replaced(Splice change, boolean byWriter) {
        version++;
        PageLayout.View held = frozen;
        frozen = held == null || byWriter
                ? null
                : new PageLayout.View(held.mode(), change.map(held.anchor()), change.map(held.caret()));
        typingAt = byWriter ? change.start() + change.inserted().length() : change.map(typingAt);
        if (byWriter
                && change.growth() == 1
                && Character.isLetter(change.inserted().charAt(0))
                && area.isLetterAt(change.start() - 1)) {
            long mine = version;
            waits = mine;
            var unused = highlighting
                    .thread()
                    .schedule(
                            () -> Platform.runLater(() -> {
                                if (waits == mine) {
                                    restyle();
                                }
                            }),
                            AFTER_A_LETTER_MILLIS,
                            TimeUnit.MILLISECONDS);
        } else {
            restyle();
        }
    }

    void restyle() {
        waits = 0;
        again = true;
        if (!running) {
            running = true;
            Platform.runLater(this::start);
        }
    }

    private void thaw() {
        if (frozen != null) {
            frozen = null;
            restyle();
        }
    }

    private PageLayout.View view() {
        return frozen != null
                ? new PageLayout.View(area.mode(), frozen.anchor(), frozen.caret())
                : new PageLayout.View(area.mode(), area.getAnchor(), area.getCaretPosition());
    }

    private void start() {
        again = false;
        if (highlighting.thread().isShutdown()) {
            return;
        }
        long mine = version;
        IndexRange shown = area.viewport.range();
        IndexRange range = new IndexRange(
                Math.max(0, shown.getStart() - CHARACTERS_BEYOND_VIEW),
                Math.min(area.getLength(), shown.getEnd() + CHARACTERS_BEYOND_VIEW));
        Restyling.Request request = new Restyling.Request(
                area.getContent().snapshot(), range, area.units(range), view(), area.measure(), marking, typingAt);
        highlighting
                .tasks()
                .run(
                        area.restyling(request, restyling),
                        changes -> {
                            if (version == mine && !changes.isEmpty()) {
                                area.restyle(changes);
                            }
                            finish();
                        },
                        failure -> finish());
    }

    private void finish() {
        running = again;
        if (again) {
            start();
        }
    }
}
