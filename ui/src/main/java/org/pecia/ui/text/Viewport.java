package org.pecia.ui.text;

import java.util.List;
import java.util.Optional;
import javafx.beans.property.IntegerProperty;
import javafx.beans.property.SimpleIntegerProperty;
import javafx.geometry.BoundingBox;
import javafx.geometry.Bounds;
import javafx.geometry.Orientation;
import javafx.scene.Parent;
import javafx.scene.control.IndexRange;
import javafx.scene.control.ScrollBar;
import javafx.scene.input.MouseEvent;
import javafx.scene.input.ScrollEvent;
import org.fxmisc.flowless.Cell;
import org.fxmisc.flowless.VirtualFlow;
import org.fxmisc.richtext.model.Paragraph;
import org.pecia.editing.markdown.Shape;
import org.pecia.editing.page.Look;
import org.pecia.editing.text.Splice;
import org.pecia.ui.drawing.BlockLook;
import org.pecia.ui.drawing.Geometry;

/**
 * Which part of an area is in view. It goes by an offset in the text and not by pixels, so what the writer looks at stays
 * where it is when anything above it changes its height.
 */
final class Viewport {
    private static final double EDGE = 12;
    private static final double LINE = 40;
    private static final int NEAR_BLOCKS = 6;
    private static final double CHARACTERS_IN_A_PIXEL = 1.6;

    final ScrollBar bar = new Bar();

    /** The offset at the top of the view. */
    final IntegerProperty top = new SimpleIntegerProperty();

    private final MarkdownArea area;
    private final VirtualFlow<?, ? extends Cell<?, ?>> flow;
    private final Runnable scrolled;
    private int bottom;
    private List<Integer> shownBlocks = List.of();
    private int anchor;
    private double anchorY;
    private boolean displaced;
    private boolean following;
    private boolean measuring;

    /** {@code scrolled} runs when other blocks have come into view. */
    Viewport(MarkdownArea area, Runnable scrolled) {
        this.area = area;
        this.scrolled = scrolled;
        flow = (VirtualFlow<?, ?>) area.getChildrenUnmodifiable().get(0);
        area.addEventFilter(ScrollEvent.SCROLL, wheel -> {
            wheel.consume();
            scrollBy(-wheel.getDeltaY());
        });
        area.addEventFilter(MouseEvent.MOUSE_PRESSED, press -> following = false);
    }

    /** Until the next layout, it is about what will be in view. */
    IndexRange range() {
        int first = Math.min(area.getLength(), anchor < top.get() || anchor > bottom ? anchor : top.get());
        return new IndexRange(
                first, Math.min(area.getLength(), Math.max(first, first == top.get() ? bottom : first + 2000)));
    }

    void scrollBy(double pixels) {
        show(anchor, anchorY - pixels);
    }

    /** Puts an offset at a height of the view. */
    void show(int offset, double y) {
        anchor = Math.max(0, Math.min(offset, area.getLength()));
        anchorY = y;
        following = false;
        keep();
    }

    /** Keeps the caret in view until the writer scrolls or a colleague types. */
    void follow() {
        following = true;
        area.requestLayout();
    }

    /** Blocks are about to change their heights. */
    void keep() {
        displaced = true;
        area.requestLayout();
    }

    void replaced(Splice change, boolean byWriter) {
        following &= byWriter;
        if (change.start() <= anchor) {
            anchor = !byWriter && change.end() == anchor && anchor > 0 ? anchor + change.growth() : change.map(anchor);
            keep();
        }
    }

    Geometry geometry(int block) {
        Paragraph<BlockLook, String, Look> paragraph = area.getParagraph(block);
        return new Geometry((Parent) flow.getCell(block).getNode(), paragraph.getParagraphStyle(), paragraph.length());
    }

    /** The block at a height of the view, or the nearest one. */
    int blockAt(double y) {
        area.layout();
        int block = Math.max(0, flow.getFirstVisibleIndex());
        while (block < flow.getLastVisibleIndex() && topOf(block + 1) <= y) {
            block++;
        }
        return block;
    }

    /** The offset that is nearest to a point of the area. */
    int hit(double x, double y) {
        int block = blockAt(y);
        return area.startOf(block) + geometry(block).hit(x - area.getInsets().getLeft(), y - topOf(block));
    }

    /** Where the caret would stand at an offset, in the area. Empty out of view. */
    Optional<Bounds> caretAt(int offset) {
        int block = area.blockAt(offset);
        if (!isShown(block)) {
            return Optional.empty();
        }
        Bounds inBlock = geometry(block).caret(offset - area.startOf(block));
        return Optional.of(new BoundingBox(
                area.getInsets().getLeft() + inBlock.getMinX(),
                topOf(block) + inBlock.getMinY(),
                0,
                inBlock.getHeight()));
    }

    /** After the area has sized its children. */
    void layOut() {
        if (displaced) {
            place();
        }
        flow.layout();
        if (flow.visibleCells().isEmpty()) {
            return;
        }
        if (following) {
            showCaret();
        }
        measure();
    }

    private void place() {
        displaced = false;
        anchor = Math.min(anchor, area.getLength());
        int block = area.blockAt(anchor);
        int into = anchor - area.startOf(block);
        flow.showAtOffset(
                block,
                into == 0 ? anchorY : anchorY - geometry(block).caret(into).getMinY());
        flow.layout();
    }

    private void showCaret() {
        int caret = area.getCaretPosition();
        int block = area.blockAt(caret);
        double height = flow.getHeight();
        if (!isShown(block)) {
            int distance = Math.min(
                    Math.abs(block - flow.getFirstVisibleIndex()), Math.abs(block - flow.getLastVisibleIndex()));
            anchor = caret;
            anchorY = distance > NEAR_BLOCKS ? height / 3 : block < flow.getFirstVisibleIndex() ? 0 : height - EDGE;
            place();
        }
        caretAt(caret)
                .filter(line -> area.shapeAt(caret).type() != Shape.Type.UNPARSED)
                .ifPresent(line -> {
                    double shift = Math.max(EDGE - line.getMinY(), Math.min(0, height - 2 * EDGE - line.getMaxY()));
                    if (Math.abs(shift) >= 1) {
                        anchor = area.startOf(block);
                        anchorY = topOf(block) + Math.round(shift);
                        place();
                    }
                });
    }

    private void measure() {
        int first = flow.getFirstVisibleIndex();
        int last = flow.getLastVisibleIndex();
        boolean parsed = true;
        IndexRange selection = area.getSelection();
        for (int block = first; block <= last; block++) {
            Shape.Type type =
                    area.getParagraph(block).getParagraphStyle().shape().type();
            parsed &= type != Shape.Type.UNPARSED;
            if (type.isTable()) {
                int start = area.startOf(block);
                geometry(block)
                        .show(
                                new IndexRange(selection.getStart() - start, selection.getEnd() - start),
                                area.getCaretPosition() - start,
                                area.getCaretSelectionBind()
                                        .getUnderlyingCaret()
                                        .visibleProperty());
            }
        }
        // While heights are only guessed, the anchor stays where it was asked to be.
        if (parsed) {
            int steady = topOf(first) < 0 && first < last ? first + 1 : first;
            anchor = area.startOf(steady);
            anchorY = topOf(steady);
        }
        bottom = offsetAt(last, flow.getHeight());
        top.set(offsetAt(first, 0));
        boolean atStart = first == 0 && topOf(first) >= 0;
        boolean atEnd = last == area.getParagraphs().size() - 1 && topOf(last) + heightOf(last) <= flow.getHeight() + 1;
        measuring = true;
        bar.setVisible(!atStart || !atEnd);
        bar.setVisibleAmount(Math.rint(100
                                * Math.min(
                                        0.8, CHARACTERS_IN_A_PIXEL * flow.getHeight() / Math.max(1, area.getLength())))
                        / 100
                + 0.05);
        bar.setValue(atEnd ? 1 : Math.min(1, Math.rint(2000.0 * top.get() / scrollable()) / 2000));
        measuring = false;
        if (!shownBlocks.equals(List.of(first, last)) || !parsed) {
            shownBlocks = List.of(first, last);
            scrolled.run();
        }
    }

    private int scrollable() {
        return Math.max(1, area.getLength() - (bottom - top.get()));
    }

    /** Roughly. */
    private int offsetAt(int block, double y) {
        return area.startOf(block)
                + (int) (area.getParagraphLength(block)
                        * Math.max(0, Math.min(1, (y - topOf(block)) / Math.max(1, heightOf(block)))));
    }

    private boolean isShown(int block) {
        return !flow.visibleCells().isEmpty()
                && block >= flow.getFirstVisibleIndex()
                && block <= flow.getLastVisibleIndex();
    }

    private double topOf(int block) {
        return flow.getCellIfVisible(block)
                .map(cell -> cell.getNode().getLayoutY())
                .orElse(0.0);
    }

    private double heightOf(int block) {
        return flow.getCellIfVisible(block)
                .map(cell -> cell.getNode().getLayoutBounds().getHeight())
                .orElse(0.0);
    }

    /** Its thumb stands for a share of the characters, which does not change as blocks get their true heights. */
    private final class Bar extends ScrollBar {
        private int range;

        Bar() {
            setOrientation(Orientation.VERTICAL);
            setMax(1);
            getStyleClass().add("page-bar");
            addEventFilter(MouseEvent.MOUSE_PRESSED, press -> range = scrollable());
            valueProperty().subscribe((before, now) -> {
                if (!measuring) {
                    show(now.doubleValue() >= 1 ? area.getLength() : (int) (now.doubleValue() * range), 0);
                }
            });
        }

        @Override
        public void increment() {
            scrollBy(LINE);
        }

        @Override
        public void decrement() {
            scrollBy(-LINE);
        }

        @Override
        public void adjustValue(double position) {
            scrollBy(Math.signum(position - getValue()) * (flow.getHeight() - LINE));
        }
    }
}
