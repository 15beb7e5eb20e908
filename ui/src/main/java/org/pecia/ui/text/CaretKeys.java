package org.pecia.ui.text;

import java.util.Optional;
import javafx.geometry.BoundingBox;
import javafx.geometry.Bounds;
import javafx.scene.control.IndexRange;
import javafx.scene.input.KeyEvent;
import org.pecia.editing.page.MarkMode;
import org.pecia.editing.page.Sheet;
import org.pecia.ui.drawing.Geometry;

/** Moves the caret by what is drawn: past hidden marks and gaps, and through the cells of a table. */
final class CaretKeys {
    private final MarkdownArea area;
    private double goalX;

    /** Where the last move up or down ended. Only from there does the next one keep its column. */
    private int goalAt = -1;

    private CaretKeys(MarkdownArea area) {
        this.area = area;
    }

    static void attach(MarkdownArea area) {
        CaretKeys keys = new CaretKeys(area);
        area.addEventFilter(KeyEvent.KEY_PRESSED, key -> {
            Optional<Stride> stride = Stride.of(key, area.preferences.system);
            if (key.getCode().isNavigationKey() && stride.isPresent() && area.getLength() > 0) {
                key.consume();
                int target = keys.target(key, stride.get());
                area.selectRange(key.isShiftDown() ? area.getAnchor() : target, target);
                area.requestFollowCaret();
            }
        });
    }

    private int target(KeyEvent key, Stride stride) {
        int direction = switch (key.getCode()) {
            case LEFT, KP_LEFT, UP, KP_UP, HOME, PAGE_UP -> -1;
            default -> 1;
        };
        if (stride == Stride.DOCUMENT) {
            return edge(direction < 0 ? 0 : area.getLength(), -direction);
        }
        return switch (key.getCode()) {
            case LEFT, KP_LEFT, RIGHT, KP_RIGHT -> sideways(key, stride, direction);
            case UP, KP_UP, DOWN, KP_DOWN ->
                stride == Stride.PARAGRAPH ? paragraphEdge(direction) : vertically(direction);
            case HOME, END -> lineEdge(area, direction);
            default -> page(direction);
        };
    }

    private int sideways(KeyEvent key, Stride stride, int side) {
        int caret = area.getCaretPosition();
        Sheet sheet = area.sheet(caret, caret);
        int direction = sheet.shape(caret).rightToLeft() ? -side : side;
        if (stride == Stride.LINE) {
            return lineEdge(area, direction);
        }
        IndexRange selection = area.getSelection();
        if (selection.getLength() > 0 && !key.isShiftDown()) {
            int end = direction < 0 ? selection.getStart() : selection.getEnd();
            return area.sheet(end, end).inContent(end);
        }
        return stride == Stride.WORD ? sheet.stepWord(caret, direction) : sheet.step(caret, direction);
    }

    private int edge(int offset, int inwards) {
        Sheet sheet = area.sheet(offset, offset);
        return sheet.canEnter(offset) ? sheet.inContent(offset) : sheet.step(offset, inwards);
    }

    /** From a paragraph's edge it goes on to the next paragraph's. */
    private int paragraphEdge(int direction) {
        int caret = area.getCaretPosition();
        Sheet sheet = area.sheet(caret, caret);
        int next = sheet.step(caret, direction);
        int edge = sheet.inContent(direction < 0 ? sheet.blockStart(next) : sheet.blockEnd(next));
        return area.mode() == MarkMode.NEVER ? sheet.settle(edge) : edge;
    }

    /** Of the line on the screen that has the caret. */
    static int lineEdge(MarkdownArea area, int direction) {
        int caret = area.getCaretPosition();
        int block = area.blockAt(caret);
        int start = area.startOf(block);
        Sheet sheet = area.sheet(caret, caret);
        int edge = sheet.inContent(start + area.viewport.geometry(block).lineEdge(caret - start, direction));
        return area.mode() == MarkMode.NEVER ? sheet.settle(edge) : edge;
    }

    private int vertically(int direction) {
        int caret = area.getCaretPosition();
        int block = area.blockAt(caret);
        int start = area.startOf(block);
        Sheet sheet = area.sheet(caret, caret);
        Geometry here = area.viewport.geometry(block);
        goalX = goalAt == caret ? goalX : here.caret(caret - start).getMinX();
        int within = here.step(caret - start, goalX, direction).stream()
                .map(offset -> sheet.settle(start + offset))
                .findAny()
                .orElse(caret);
        int edge = direction > 0 ? sheet.contentEnd(caret) : sheet.contentStart(caret);
        int next = sheet.step(direction > 0 ? sheet.blockEnd(caret) : start, direction);
        int other = area.blockAt(next);
        if (within != caret) {
            goalAt = within;
        } else if (other == block) {
            goalAt = edge;
        } else {
            goalAt = sheet.settle(area.startOf(other)
                    + area.viewport.geometry(other).hit(goalX, direction > 0 ? 0 : Integer.MAX_VALUE));
        }
        return goalAt;
    }

    private int page(int direction) {
        Viewport view = area.viewport;
        int top = view.top.get();
        Bounds from = view.caretAt(area.getCaretPosition()).orElse(new BoundingBox(0, area.getHeight() / 2, 0, 0));
        view.scrollBy(direction * 0.9 * area.getHeight());
        area.layout();
        return view.top.get() == top
                ? edge(direction > 0 ? area.getLength() : 0, -direction)
                : area.hit(from.getMinX(), from.getCenterY()).getInsertionIndex();
    }
}
