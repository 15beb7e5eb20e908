package org.pecia.ui.text;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import javafx.beans.value.ObservableValue;
import javafx.geometry.Bounds;
import javafx.geometry.Point2D;
import javafx.scene.AccessibleRole;
import javafx.scene.Node;
import javafx.scene.control.IndexRange;
import javafx.scene.input.Clipboard;
import javafx.scene.input.DataFormat;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyCodeCombination;
import javafx.scene.input.KeyEvent;
import org.fxmisc.richtext.CharacterHit;
import org.fxmisc.richtext.GenericStyledArea;
import org.fxmisc.richtext.model.Paragraph;
import org.fxmisc.richtext.model.ReadOnlyStyledDocument;
import org.fxmisc.richtext.model.StyledDocument;
import org.fxmisc.richtext.model.TwoDimensional;
import org.jspecify.annotations.Nullable;
import org.pecia.editing.find.Query;
import org.pecia.editing.markdown.Shape;
import org.pecia.editing.page.Look;
import org.pecia.editing.page.MarkMode;
import org.pecia.editing.page.Outcome;
import org.pecia.editing.page.Sheet;
import org.pecia.editing.page.Typing;
import org.pecia.editing.text.Lines;
import org.pecia.editing.text.Splice;
import org.pecia.editing.text.Storable;
import org.pecia.editing.typing.Selection;
import org.pecia.ui.Preferences;
import org.pecia.ui.drawing.BlockLook;
import org.pecia.ui.drawing.FormulaCache;
import org.pecia.ui.drawing.Painter;
import org.pecia.ui.drawing.PictureCache;

/**
 * A text area that holds Markdown's exact source, one paragraph for each block. By itself it shows all marks. While it is not
 * editable, nothing but {@link #show} can change it.
 */
public sealed class MarkdownArea extends GenericStyledArea<BlockLook, String, Look>
        permits DocumentArea, ComparisonArea {
    /** Enough to reach past the blocks that the caret cannot enter. */
    private static final int BLOCKS_AROUND = 7;

    private static final int LONGEST_DRAWN_AT_ONCE = 2000;

    final LongRuns longRuns;
    final Styler styler;
    final Viewport viewport;
    final Preferences preferences;
    private boolean showing;
    private Runnable onPaste = this::pastePlain;
    private Node shownAs = this;

    public MarkdownArea(Highlighting highlighting) {
        this(
                highlighting,
                new LongRuns(),
                new Painter(new PictureCache((address, fromWeb, done) -> {}), new FormulaCache()));
        multiPlainChanges()
                .subscribe(changes -> changes.forEach(change -> replaced(
                        new Splice(change.getPosition(), change.getRemovalEnd(), change.getInserted()), !showing)));
    }

    MarkdownArea(Highlighting highlighting, LongRuns longRuns, Painter painter) {
        super(
                BlockLook.PLAIN,
                painter::block,
                Look.PLAIN,
                Paragraphs.OPS,
                false,
                run -> painter.run(LongRuns.display(run.getSegment()), run.getStyle()));
        this.longRuns = longRuns;
        preferences = highlighting.preferences();
        getStyleClass().add("markdown");
        // RichTextFX's own would win over the window's.
        getStylesheets().clear();
        setWrapText(true);
        styler = new Styler(this, highlighting);
        viewport = new Viewport(this, styler::restyle);
        Composition.attach(this);
        CaretKeys.attach(this);
        TypingKeys.attach(this, this);
        setAccessibleRole(AccessibleRole.TEXT_AREA);
        setOnContextMenuRequested(event -> EditMenu.show(this, List.of(), event));
        Preferences.whileShown(this, preferences.zoom).subscribe(zoom -> {
            setStyle("-fx-font-size: " + fontSize() * zoom.intValue() / 100 + "px");
            styler.restyle();
        });
        widthProperty().subscribe((before, now) -> styler.restyle());
        // RichTextFX would start to overwrite, and nothing on the screen would say so.
        addEventFilter(KeyEvent.KEY_PRESSED, key -> {
            if (new KeyCodeCombination(KeyCode.INSERT).match(key)) {
                key.consume();
            }
        });
    }

    public MarkMode mode() {
        return MarkMode.SOURCE;
    }

    public void onTyped(Consumer<String> listener) {
        multiPlainChanges().subscribe(changes -> {
            if (!showing) {
                listener.accept(content());
            }
        });
    }

    public String content() {
        return longRuns.unfold(getText());
    }

    /**
     * Changes the text to this, keeping the caret and the scroll position as far as they still apply.
     *
     * @param loaded whether undo must not go back past this
     */
    public void show(String text, boolean loaded) {
        if (loaded) {
            longRuns.clear();
        }
        Splice splice = Splice.between(getText(), longRuns.fold(text));
        int anchor = splice.map(getAnchor());
        int caret = splice.map(getCaretPosition());
        if (!splice.changesNothing()) {
            showing(() -> {
                put(splice);
                selectRange(anchor, caret);
            });
        }
        if (loaded) {
            getUndoManager().forgetHistory();
        }
    }

    /** Whether all that is near the view is drawn as it should be. */
    public boolean isSettled() {
        return styler.isSettled() && !isNeedsLayout();
    }

    /** Tints what a query finds, or with null nothing. */
    public void markFound(@Nullable Query query) {
        styler.mark(now -> now.finding(query));
    }

    /** Gives whole lines a style class besides their highlighting. */
    public void markLines(Map<Integer, String> marks) {
        styler.mark(now -> now.withLines(marks));
    }

    /** Where a line of the source starts. */
    public int startOfLine(int line) {
        String text = getText();
        int start = 0;
        for (int i = 0; i < line && start < text.length(); i++) {
            start = Lines.endOf(text, start);
        }
        return start;
    }

    /** The offset at the top of the view. */
    public ObservableValue<Number> top() {
        return viewport.top;
    }

    public void showAtTop(int offset) {
        viewport.show(offset, 0);
    }

    /** Where the caret would stand at an offset. Empty out of view. */
    public Optional<Bounds> caretAt(int offset) {
        return viewport.caretAt(offset);
    }

    public Shape shapeAt(int offset) {
        return getParagraph(blockAt(offset)).getParagraphStyle().shape();
    }

    /** The sections around the selection, and what is selected in them. */
    public Selection selection() {
        IndexRange around = sectionsAround(getSelection());
        return new Selection(
                getText(around),
                getSelection().getStart() - around.getStart(),
                getSelection().getEnd() - around.getStart());
    }

    /** The same as they are drawn, for the keys and commands of the page. */
    public Typing typing() {
        IndexRange around = sectionsAround(getSelection());
        return new Typing(
                sheet(around.getStart(), around.getEnd()),
                around.getStart(),
                around.getEnd(),
                getSelection().getStart(),
                getSelection().getEnd());
    }

    /** Carries out a typing command on {@link #selection}. */
    public void apply(Selection result) {
        perform(typing().outcome(result));
    }

    /** As one step for undo. Returns whether it was possible. */
    public boolean perform(Outcome outcome) {
        getUndoManager().preventMerge();
        boolean done = outcome.splice().changesNothing() || change(outcome.splice(), outcome.caret());
        if (done) {
            selectAfter(outcome);
            requestFollowCaret();
        }
        getUndoManager().preventMerge();
        return done;
    }

    public void onPaste(Runnable handler) {
        onPaste = handler;
    }

    @Override
    public void requestFocus() {
        if (shownAs.equals(this)) {
            super.requestFocus();
        } else {
            shownAs.requestFocus();
        }
    }

    public boolean hasFocus() {
        return getScene() != null && shownAs.equals(getScene().getFocusOwner());
    }

    /** Takes a key that was typed while another control had the focus. */
    public void type(KeyEvent key) {
        requestFocus();
        shownAs.fireEvent(key.copyFor(shownAs, shownAs));
    }

    @Override
    public void replace(int start, int end, StyledDocument<BlockLook, String, Look> replacement) {
        if (showing || isEditable()) {
            super.replace(start, end, replacement);
        }
    }

    @Override
    public void moveSelectedText(int position) {
        if (isEditable()) {
            super.moveSelectedText(position);
        }
    }

    @Override
    public void undo() {
        if (isEditable()) {
            super.undo();
        }
    }

    @Override
    public void redo() {
        if (isEditable()) {
            super.redo();
        }
    }

    @Override
    public void copy() {
        if (getSelection().getLength() > 0) {
            Clipboard.getSystemClipboard()
                    .setContent(Map.of(DataFormat.PLAIN_TEXT, longRuns.unfold(getSelectedText())));
        }
    }

    @Override
    public void paste() {
        if (isEditable()) {
            onPaste.run();
        }
    }

    public void pastePlain() {
        String text = Clipboard.getSystemClipboard().getString();
        if (text != null) {
            insert(text);
        }
    }

    /** Takes text from outside the keyboard. */
    public void insert(String text) {
        replaceSelection(longRuns.fold(Storable.mend(text)));
        requestFollowCaret();
    }

    @Override
    public CharacterHit hit(double x, double y) {
        int offset = viewport.hit(x, y);
        return CharacterHit.leadingHalfOf(sheet(offset, offset).settle(offset));
    }

    @Override
    public void selectWord() {
        int[] word = sheet(getCaretPosition(), getCaretPosition()).word(getCaretPosition());
        selectRange(word[0], word[1]);
    }

    @Override
    public void selectParagraph() {
        Sheet sheet = sheet(getCaretPosition(), getCaretPosition());
        selectRange(sheet.contentStart(getCaretPosition()), sheet.contentEnd(getCaretPosition()));
    }

    @Override
    public void requestFollowCaret() {
        viewport.follow();
    }

    @Override
    public void scrollBy(Point2D pixels) {
        viewport.scrollBy(pixels.getY());
    }

    @Override
    protected void layoutChildren() {
        super.layoutChildren();
        viewport.layOut();
    }

    /** Makes another control the one that has the focus in this one's place. */
    void showAs(Node control) {
        shownAs = control;
    }

    /** In pixels, at the usual zoom. */
    double fontSize() {
        return 15;
    }

    BlockLook.Measure measure() {
        return new BlockLook.Measure(fontSize() * preferences.zoom.get() / 100, 10, getWidth(), true);
    }

    /** Makes a change of the writer's, and returns whether it was made. */
    boolean change(Splice splice, int caret) {
        replaceText(splice.start(), splice.end(), splice.inserted());
        return isEditable();
    }

    void selectAfter(Outcome outcome) {
        selectRange(Math.min(getLength(), outcome.anchor()), Math.min(getLength(), outcome.caret()));
    }

    /** What a typing command needs to see around a range. */
    IndexRange sectionsAround(IndexRange range) {
        return new IndexRange(0, getLength());
    }

    /** What to parse in order to style a range. */
    List<Unit> units(IndexRange range) {
        return List.of(Unit.plain(0, getLength()));
    }

    /** The work that says, on the highlighting thread, which paragraphs must be drawn otherwise. */
    Supplier<List<Restyling.Change>> restyling(Restyling.Request request, Restyling restyling) {
        return () -> restyling.changes(request);
    }

    int blockAt(int offset) {
        return offsetToPosition(Math.max(0, Math.min(offset, getLength())), TwoDimensional.Bias.Forward)
                .getMajor();
    }

    int startOf(int block) {
        return getAbsolutePosition(block, 0);
    }

    boolean isLetterAt(int offset) {
        return offset >= 0 && Character.isLetter(getText(offset, offset + 1).charAt(0));
    }

    /** The blocks of a range, and a few around them. */
    Sheet sheet(int from, int to) {
        int first = Math.max(0, blockAt(from) - BLOCKS_AROUND);
        int last = Math.min(getParagraphs().size() - 1, blockAt(to) + BLOCKS_AROUND);
        return new Sheet(
                startOf(first),
                IntStream.rangeClosed(first, last)
                        .mapToObj(this::getParagraph)
                        .map(Paragraphs::block)
                        .toList());
    }

    /** Shows a change at once. A few words take the look of their place, and a long text is blank until it is parsed. */
    void put(Splice change) {
        int block = blockAt(change.start());
        Paragraph<BlockLook, String, Look> here = getParagraph(block);
        int column = change.start() - startOf(block);
        String text = change.inserted();
        Look look = here.length() == 0 || text.contains("\n")
                ? Look.PLAIN
                : here.getStyleOfChar(Math.min(here.length() - 1, Math.max(0, column - 1)))
                        .typed();
        super.replace(
                change.start(),
                change.end(),
                getLength() == 0 || text.length() > LONGEST_DRAWN_AT_ONCE
                        ? Paragraphs.document(Paragraphs.unparsed(text, here.getParagraphStyle()))
                        : ReadOnlyStyledDocument.fromString(
                                text,
                                here.getParagraphStyle()
                                        .bare(here.getParagraphStyle()
                                                .shape()
                                                .marked("")
                                                .as(Shape.Type.TEXT, 0)),
                                look,
                                Paragraphs.OPS));
    }

    void replaced(Splice change, boolean byWriter) {
        viewport.replaced(change, byWriter);
        styler.replaced(change, byWriter);
    }

    /** Draws ranges otherwise. No character changes. */
    void restyle(List<Restyling.Change> changes) {
        int anchor = getAnchor();
        int caret = getCaretPosition();
        viewport.keep();
        for (Restyling.Change change : changes) {
            getContent().replace(change.start(), change.end(), change.text());
            // An empty paragraph at either end keeps the style of the one that it has replaced.
            int first = blockAt(change.start());
            for (int index : new int[] {0, change.text().getParagraphs().size() - 1}) {
                BlockLook wanted = change.text().getParagraph(index).getParagraphStyle();
                if (!getParagraph(first + index).getParagraphStyle().equals(wanted)) {
                    setParagraphStyle(first + index, wanted);
                }
            }
        }
        if (anchor != caret) {
            // The selection knows its paragraphs by number, and counts them again only when it moves.
            showing(() -> {
                selectRange(caret, caret);
                selectRange(anchor, caret);
            });
        }
    }

    /** Makes changes that are not the writer's. */
    void showing(Runnable changes) {
        boolean before = showing;
        showing = true;
        try {
            changes.run();
        } finally {
            showing = before;
        }
    }

    boolean isShowing() {
        return showing;
    }
}
