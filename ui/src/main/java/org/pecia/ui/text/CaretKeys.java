package org.pecia.ui.text;

import javafx.geometry.BoundingBox;
import javafx.geometry.Bounds;
import javafx.scene.control.IndexRange;
import javafx.scene.input.KeyCode;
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
            if (key.getCode().isNavigationKey() && !key.isAltDown() && area.getLength() > 0) {
                key.consume();
                int target = keys.target(key);
                area.selectRange(key.isShiftDown() ? area.getAnchor() : target, target);
                area.requestFollowCaret();
            }
        });
    }

    private int target(KeyEvent key) {
        int caret = area.getCaretPosition();
        boolean far = key.isShortcutDown();
        return switch (key.getCode()) {
            case LEFT, KP_LEFT -> sideways(key, -1);
            case RIGHT, KP_RIGHT -> sideways(key, 1);
            case UP, KP_UP -> vertically(-1);
            case DOWN, KP_DOWN -> vertically(1);
            case HOME -> far ? edge(0, 1) : lineEdge(caret, -1);
            case END -> far ? edge(area.getLength(), -1) : lineEdge(caret, 1);
            default -> page(key.getCode() == KeyCode.PAGE_UP ? -1 : 1);
        };
    }

    private int sideways(KeyEvent key, int side) {
        int caret = area.getCaretPosition();
        Sheet sheet = area.sheet(caret, caret);
        int direction = sheet.shape(caret).rightToLeft() ? -side : side;
        IndexRange selection = area.getSelection();
        if (selection.getLength() > 0 && !key.isShiftDown()) {
            int end = direction < 0 ? selection.getStart() : selection.getEnd();
            return area.sheet(end, end).inContent(end);
        }
        return key.isShortcutDown() ? sheet.stepWord(caret, direction) : sheet.step(caret, direction);
    }

    private int edge(int offset, int inwards) {
        Sheet sheet = area.sheet(offset, offset);
        return sheet.canEnter(offset) ? sheet.inContent(offset) : sheet.step(offset, inwards);
    }

    private int lineEdge(int caret, int direction) {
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
