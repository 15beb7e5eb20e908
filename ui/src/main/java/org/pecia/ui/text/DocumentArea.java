package org.pecia.ui.text;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.value.ObservableValue;
import javafx.geometry.Bounds;
import javafx.geometry.Insets;
import javafx.scene.Node;
import javafx.scene.control.IndexRange;
import javafx.scene.input.MouseEvent;
import org.fxmisc.richtext.model.StyledDocument;
import org.fxmisc.richtext.util.UndoUtils;
import org.jspecify.annotations.Nullable;
import org.pecia.editing.event.Changed;
import org.pecia.editing.event.Event;
import org.pecia.editing.markdown.MarkdownParser;
import org.pecia.editing.markdown.Shape;
import org.pecia.editing.open.OpenDocument;
import org.pecia.editing.open.Place;
import org.pecia.editing.page.Look;
import org.pecia.editing.page.MarkMode;
import org.pecia.editing.page.Outcome;
import org.pecia.editing.page.Sheet;
import org.pecia.editing.page.Typing;
import org.pecia.editing.text.Splice;
import org.pecia.editing.typing.Blocks;
import org.pecia.editing.workspace.OpenWorkspace;
import org.pecia.ui.Events;
import org.pecia.ui.Preferences;
import org.pecia.ui.ViewState;
import org.pecia.ui.drawing.BlockLook;
import org.pecia.ui.drawing.FormulaCache;
import org.pecia.ui.drawing.Margin;
import org.pecia.ui.drawing.Painter;
import org.pecia.ui.drawing.PictureCache;

/** The whole open document as one page. It changes no text itself: it hands each change to the core, and shows what the core then says. */
public final class DocumentArea extends MarkdownArea {
    /** A longer selection is replaced as it stands, without a look at its marks. */
    private static final int LONGEST_INSPECTED = 200_000;

    private static final double COLUMN_EMS = 41;
    private static final double GUTTER_EMS = 3.75;

    final StandIns standIns = new StandIns(longRuns);
    private final OpenWorkspace workspace;
    private final PictureCache pictures;
    private final Sections sections;
    private final Copying copying;
    private final ObjectProperty<Shape> caretShape = new SimpleObjectProperty<>(Shape.TEXT);
    private @Nullable OpenDocument shown;
    private @Nullable Outcome lastKey;
    private Runnable laidOut = () -> {};
    private double margin;
    private boolean asAsked = true;

    public DocumentArea(Highlighting highlighting, OpenWorkspace workspace, Events events, ViewState view) {
        this(highlighting, workspace, events, view, new LongRuns());
    }

    private DocumentArea(
            Highlighting highlighting, OpenWorkspace workspace, Events events, ViewState view, LongRuns runs) {
        this(
                highlighting,
                workspace,
                events,
                view,
                runs,
                new PictureCache(new PictureLoader(workspace, highlighting, runs::unfold, () -> null)),
                new FormulaCache());
    }

    private DocumentArea(
            Highlighting highlighting,
            OpenWorkspace workspace,
            Events events,
            ViewState view,
            LongRuns runs,
            PictureCache pictures,
            FormulaCache formulas) {
        super(highlighting, runs, new Painter(pictures, formulas));
        this.workspace = workspace;
        this.pictures = pictures;
        setUndoManager(UndoUtils.noOpUndoManager());
        sections = new Sections(this, highlighting, workspace, events, view);
        copying = new Copying(highlighting);
        pictures.beforeChange(viewport::keep);
        formulas.beforeChange(viewport::keep);
        Preferences.whileShown(this, preferences.dark).subscribe(formulas::setDark);
        events.on(Changed.class, topic -> followDocument());
        events.on(Event.PageReplaced.class, this::follow);
        events.on(Event.CaretMoved.class, this::reveal);
        events.after(pictures::retry, Changed.CONNECTION, Changed.SAVED_TEXT);
        Stream.of(preferences.marks, preferences.plainEditor)
                .forEach(choice -> Preferences.whileShown(this, choice).subscribe((before, now) -> styler.restyle()));
        Stream.of(widthProperty(), Preferences.whileShown(this, preferences.zoom))
                .forEach(size -> size.subscribe(now -> centre()));
        List.of(selectionProperty(), caretPositionProperty())
                .forEach(value -> value.subscribe((before, now) -> reportSelection()));
        // A click where the caret stands already is a choice too.
        addEventHandler(MouseEvent.MOUSE_RELEASED, click -> reportSelection());
        addEventFilter(MouseEvent.MOUSE_PRESSED, this::pressInMargin);
    }

    @Override
    public MarkMode mode() {
        return preferences.plainEditor.get() ? MarkMode.SOURCE : preferences.marks.get();
    }

    public Sections sections() {
        return sections;
    }

    /** The room for cards beside the text. */
    public double margin() {
        return margin;
    }

    public void setMargin(double width) {
        if (width != margin) {
            margin = width;
            viewport.keep();
            centre();
            styler.restyle();
        }
    }

    /** Where that room begins. */
    public double endOfColumn() {
        return getWidth() - getPadding().getRight();
    }

    public void onLaidOut(Runnable listener) {
        laidOut = listener;
    }

    /** Roughly, in the document's own offsets. */
    public IndexRange textInView() {
        IndexRange range = viewport.range();
        return new IndexRange(
                inText(startOf(blockAt(range.getStart()))),
                inText(startOf(blockAt(range.getEnd())) + getParagraphLength(blockAt(range.getEnd()))));
    }

    /** The top of the line that has an offset of the document. Empty out of view, and in a folded section. */
    public OptionalDouble levelOf(int offset) {
        int at = inArea(offset, false);
        return caretAt(at)
                .filter(line -> line.getMaxY() > 0
                        && line.getMinY() < getHeight()
                        && shapeAt(at).type() != Shape.Type.FOLDED)
                .stream()
                .mapToDouble(Bounds::getMinY)
                .findAny();
    }

    /** An offset of the area as one of the document, which has its long runs and no suggested insertions. */
    int inText(int offset) {
        int onPage = standIns.inSource(offset);
        return shown == null ? onPage : shown.page().inText(onPage);
    }

    int inArea(int offset, boolean after) {
        return standIns.inArea(shown == null ? offset : shown.page().onPage(offset, after), after);
    }

    /** Of the block that has the caret. */
    public ObservableValue<Shape> caretShape() {
        return caretShape;
    }

    /** Where the link under a point leads, or nothing. */
    public String addressAt(double x, double y) {
        int offset = viewport.hit(x, y);
        Bounds edge = caretAt(offset).orElse(null);
        Look look = sheet(offset, offset).look(edge != null && x < edge.getMinX() ? offset - 1 : offset);
        return edge == null
                        || Math.abs(x - edge.getMinX()) > measure().em()
                        || y < edge.getMinY()
                        || y > edge.getMaxY()
                        || look.role() == Look.Role.IMAGE
                ? ""
                : unfold(look.address());
    }

    /** Bold, italic or the like, on or off. */
    public void toggle(String mark) {
        boolean endsTheStyle =
                lastKey != null && lastKey.steppedOver().replace('_', '*').equals(mark);
        lastKey = null;
        if (!endsTheStyle) {
            perform(typing().toggle(mark));
        }
    }

    /** Text of the area as the source has it, with the long runs that the area leaves out. */
    public String unfold(String text) {
        return longRuns.unfold(text);
    }

    @Override
    public void replace(int start, int end, StyledDocument<BlockLook, String, Look> replacement) {
        Outcome outcome = writing(start, end, replacement.getText());
        lastKey = null;
        if (outcome.splice().changesNothing() ? getLength() == 0 && change(outcome.splice(), 0) : perform(outcome)) {
            lastKey = asAsked ? outcome : null;
        }
    }

    /** Backspace has nothing to delete in an area that is still empty, but the keys that wait for the text do. */
    @Override
    public void deletePreviousChar() {
        if (getLength() == 0) {
            change(new Splice(0, 0, ""), 0);
        } else {
            super.deletePreviousChar();
        }
    }

    @Override
    public void moveSelectedText(int position) {
        IndexRange from = getSelection();
        Splice removal = writing(from.getStart(), from.getEnd(), "").splice();
        if (position < Math.min(from.getStart(), removal.start())
                || position > Math.max(from.getEnd(), removal.end())) {
            String moved = selectedMarkdown();
            Splice insertion = writing(position, position, moved).splice();
            boolean down = position > from.getEnd();
            int end = insertion.start() + insertion.inserted().length() + (down ? removal.growth() : 0);
            List<Splice> both = Stream.of(down ? insertion : removal, down ? removal : insertion)
                    .map(this::inText)
                    .toList();
            int caret = inText(insertion.start()) + (down ? inText(removal).growth() : 0);
            if (document()
                    .filter(open -> open.editor().replaceAll(both, old -> caret)
                            && !open.suggestions().isOn())
                    .isPresent()) {
                selectRange(end - insertion.inserted().length(), end);
            }
        }
    }

    @Override
    public void copy() {
        if (getSelection().getLength() > 0) {
            copying.copy(unfold(selectedMarkdown()), styler.marking().links());
        }
    }

    @Override
    public void undo() {
        document().ifPresent(open -> open.editor().undo());
    }

    @Override
    public void redo() {
        document().ifPresent(open -> open.editor().redo());
    }

    @Override
    protected void layoutChildren() {
        super.layoutChildren();
        caretShape.set(shapeAt(getCaretPosition()));
        laidOut.run();
    }

    @Override
    double fontSize() {
        return 16;
    }

    @Override
    BlockLook.Measure measure() {
        double em = fontSize() * preferences.zoom.get() / 100;
        double width = getWidth() - getPadding().getLeft() - getPadding().getRight();
        return new BlockLook.Measure(
                em,
                Math.floor(Math.max(2.6 * em, Math.min(GUTTER_EMS * em, width / 12))),
                width,
                mode() == MarkMode.SOURCE);
    }

    @Override
    boolean change(Splice splice, int caret) {
        Splice source = inSource(splice);
        boolean made = workspace.type(source, source.start() + caret - splice.start());
        asAsked = shown == null || shown.page().wasAsAsked();
        return made;
    }

    /** Among suggestions a change may come out otherwise, and then the page says where the caret goes. */
    @Override
    void selectAfter(Outcome outcome) {
        if (asAsked || outcome.splice().changesNothing()) {
            super.selectAfter(outcome);
        } else {
            showing(this::showSelection);
        }
    }

    @Override
    IndexRange sectionsAround(IndexRange range) {
        return sections.around(range);
    }

    @Override
    List<Unit> units(IndexRange range) {
        return sections.units(range);
    }

    Optional<OpenDocument> document() {
        return Optional.ofNullable(shown).filter(OpenDocument::hasText);
    }

    /** What comes of putting text in place of a range. */
    private Outcome writing(int start, int end, String text) {
        if (mode() == MarkMode.SOURCE || end - start > LONGEST_INSPECTED || getLength() == end - start) {
            return Outcome.of(new Splice(start, end, text));
        }
        Sheet sheet = sheet(start, end);
        return new Typing(sheet, sheet.start(), sheet.end(), start, end).insert(text, lastKey);
    }

    private String selectedMarkdown() {
        IndexRange range = getSelection();
        String words = mode() == MarkMode.SOURCE || range.getLength() > LONGEST_INSPECTED
                ? getSelectedText()
                : typing().copy();
        return document()
                .map(open -> open.page()
                        .withoutInsertions(
                                standIns.inSource(range.getStart()), standIns.inSource(range.getEnd()), words))
                .orElse(words);
    }

    private Splice inText(Splice splice) {
        return new Splice(inText(splice.start()), inText(splice.end()), unfold(splice.inserted()));
    }

    private Splice inSource(Splice splice) {
        return new Splice(
                standIns.inSource(splice.start()), standIns.inSource(splice.end()), unfold(splice.inserted()));
    }

    private void centre() {
        double side = Math.floor(Math.max(
                        0,
                        getWidth() - margin - (COLUMN_EMS + 2 * GUTTER_EMS) * fontSize() * preferences.zoom.get() / 100)
                / 2);
        setPadding(new Insets(0, side + margin, 0, side));
    }

    /** A task's box and a heading's arrow take the click, and leave the caret where it is. */
    private void pressInMargin(MouseEvent press) {
        lastKey = null;
        for (Node node = press.getPickResult().getIntersectedNode();
                node != null && press.isPrimaryButtonDown();
                node = node.getParent()) {
            boolean task = node.getStyleClass().contains(Margin.TASK);
            if (task || node.getStyleClass().contains(Margin.FOLD)) {
                press.consume();
                int block = viewport.blockAt(press.getY());
                if (task) {
                    Blocks.tick(getText(block), 0)
                            .map(tick -> inText(tick.shifted(startOf(block))))
                            .ifPresent(tick -> document()
                                    .ifPresent(open -> open.editor().replaceAll(List.of(tick), caret -> caret)));
                } else {
                    sections.toggleFold(startOf(block));
                }
                requestFocus();
                return;
            }
        }
    }

    private void followDocument() {
        OpenDocument open = workspace.document().orElse(null);
        if (!Objects.equals(open, shown)) {
            shown = open;
            sections.reset();
            pictures.clear();
            showing(() -> show(new Splice(0, getLength(), ""), false));
            longRuns.clear();
            viewport.show(0, 0);
        }
    }

    private void follow(Event.PageReplaced event) {
        followDocument();
        showing(() -> {
            for (Splice splice : event.splices()) {
                int start = standIns.inArea(splice.start(), false);
                int end = standIns.inArea(splice.end(), true);
                String source = splice.shifted(-standIns.inSource(start)).applyTo(unfold(getText(start, end)));
                show(new Splice(start, end, longRuns.fold(source)), event.byWriter());
            }
            showSelection();
        });
        sections.unfoldAt(getSelection());
    }

    private void show(Splice change, boolean byWriter) {
        put(change);
        standIns.replaced(change);
        replaced(change, byWriter);
    }

    private void showSelection() {
        document()
                .map(OpenDocument::page)
                .ifPresent(page ->
                        selectRange(standIns.inArea(page.anchor(), false), standIns.inArea(page.caret(), true)));
    }

    private void reveal(Event.CaretMoved event) {
        showing(this::showSelection);
        sections.unfoldAt(getSelection());
        if (event.toSection() && getSelection().getLength() == 0) {
            int start = sectionsAround(getSelection()).getStart();
            showAtTop(
                    start - MarkdownParser.frontMatter(getText(0, Math.min(start, 10_000))) <= Place.SHORT_OPENING
                            ? 0
                            : start);
        }
        requestFollowCaret();
        styler.restyle();
    }

    private void reportSelection() {
        if (!isShowing()) {
            // The caret and the selection change one after the other, so only the end of the gesture counts.
            int caret = getCaretPosition();
            IndexRange range = getSelection();
            int anchor =
                    caret == range.getStart() ? range.getEnd() : caret == range.getEnd() ? range.getStart() : caret;
            document().ifPresent(open -> open.page().select(standIns.inSource(anchor), standIns.inSource(caret)));
            lastKey = null;
            styler.restyle();
            requestLayout();
        }
    }
}
