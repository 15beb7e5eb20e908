package org.pecia.ui.text;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import javafx.scene.AccessibleRole;
import javafx.scene.Node;
import javafx.scene.control.IndexRange;
import javafx.scene.input.Clipboard;
import javafx.scene.input.DataFormat;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyCodeCombination;
import javafx.scene.input.KeyEvent;
import org.fxmisc.richtext.GenericStyledArea;
import org.fxmisc.richtext.StyledTextArea;
import org.fxmisc.richtext.model.ReadOnlyStyledDocument;
import org.fxmisc.richtext.model.SegmentOps;
import org.fxmisc.richtext.model.StyledDocument;
import org.jspecify.annotations.Nullable;
import org.pecia.editing.find.Query;
import org.pecia.editing.spelling.Speller;
import org.pecia.editing.text.Splice;
import org.pecia.editing.text.Storable;
import org.pecia.editing.typing.Selection;
import org.pecia.ui.Preferences;

/** A text area for Markdown source. While it is not editable, nothing but {@link #show} can change it. */
public sealed class MarkdownArea extends GenericStyledArea<List<String>, String, List<String>> permits DocumentArea {
    final LongRuns longRuns = new LongRuns();
    final Highlighter highlighter;
    private boolean showing;
    private Runnable onPaste = this::pastePlain;
    private Node shownAs = this;

    public MarkdownArea(Highlighting highlighting) {
        super(
                List.of(),
                (line, classes) -> line.getStyleClass().addAll(classes),
                List.of(),
                SegmentOps.styledTextOps(),
                false,
                segment -> StyledTextArea.createStyledTextNode(
                        LongRuns.display(segment.getSegment()),
                        segment.getStyle(),
                        (text, classes) -> text.getStyleClass().addAll(classes)));
        getStyleClass().add("markdown");
        setWrapText(true);
        highlighter = new Highlighter(this, highlighting);
        Composition.attach(this);
        TypingKeys.attach(this, this);
        setAccessibleRole(AccessibleRole.TEXT_AREA);
        setOnContextMenuRequested(event -> EditMenu.show(this, List.of(), event));
        Preferences.whileShown(this, highlighting.preferences().zoom)
                .subscribe(zoom -> setStyle("-fx-font-size: " + 0.15 * zoom.intValue() + "px"));
        // RichTextFX would start to overwrite, and nothing on the screen would say so.
        addEventFilter(KeyEvent.KEY_PRESSED, key -> {
            if (new KeyCodeCombination(KeyCode.INSERT).match(key)) {
                key.consume();
            }
        });
    }

    public void onTyped(Consumer<String> listener) {
        multiPlainChanges().subscribe(changes -> {
            if (!showing) {
                highlighter.textChanged(changes.get(0).getInsertionEnd());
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
                replace(splice.start(), splice.end(), plain(splice.inserted(), List.of()));
                selectRange(anchor, caret);
            });
            highlighter.textChanged(-1);
        }
        if (loaded) {
            getUndoManager().forgetHistory();
        }
    }

    /** Tints what a query finds, or with null nothing. */
    public void markFound(@Nullable Query query) {
        highlighter.mark(now -> new Marks(now.lines(), query, now.speller(), now.accepted()));
    }

    /** The speller is used on the highlighting thread. */
    void markMisspelt(@Nullable Speller speller, Set<String> accepted) {
        highlighter.mark(now -> new Marks(now.lines(), now.found(), speller, accepted));
    }

    /** The sections around the selection as they are shown, and what is selected in them. */
    public Selection selection() {
        IndexRange around = sectionsAround(getSelection());
        return new Selection(
                getText(around),
                getSelection().getStart() - around.getStart(),
                getSelection().getEnd() - around.getStart());
    }

    /** Carries out a typing command on {@link #selection}, as one step for undo. */
    public void apply(Selection result) {
        IndexRange around = sectionsAround(getSelection());
        Splice splice = Splice.between(getText(around), result.text()).shifted(around.getStart());
        getUndoManager().preventMerge();
        if (splice.changesNothing() || change(splice.start(), splice.end(), splice.inserted())) {
            selectRange(around.getStart() + result.start(), around.getStart() + result.end());
            requestFollowCaret();
        }
        getUndoManager().preventMerge();
    }

    public void onPaste(Runnable handler) {
        onPaste = handler;
    }

    /** Makes another control the one that has the focus in this one's place. */
    void showAs(Node control) {
        shownAs = control;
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

    /** Gives whole lines a style class besides their highlighting. */
    public void markLines(Map<Integer, String> marks) {
        highlighter.mark(now -> new Marks(marks, now.found(), now.speller(), now.accepted()));
    }

    @Override
    public void replace(int start, int end, StyledDocument<List<String>, String, List<String>> replacement) {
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
        if (change(getSelection().getStart(), getSelection().getEnd(), longRuns.fold(Storable.mend(text)))) {
            requestFollowCaret();
        }
    }

    /** Makes a change of the writer's, and returns whether it was made. */
    boolean change(int start, int end, String text) {
        replace(start, end, plain(text, List.of()));
        return isEditable();
    }

    /** What a typing command needs to see around a range. */
    IndexRange sectionsAround(IndexRange range) {
        return new IndexRange(0, getLength());
    }

    /** What to highlight: all, or what is near the view. */
    List<Highlighter.Block> blocks(boolean all) {
        return List.of(new Highlighter.Block(new IndexRange(0, getLength()), null, List.of()));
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

    /** Plain until it is highlighted. Left alone, it would take the style of its place, such as a heading's. */
    StyledDocument<List<String>, String, List<String>> plain(String text, List<String> lineStyle) {
        return ReadOnlyStyledDocument.fromString(text, lineStyle, List.of(), getSegOps());
    }
}
