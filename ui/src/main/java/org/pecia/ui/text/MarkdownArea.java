package org.pecia.ui.text;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.IntUnaryOperator;
import javafx.scene.AccessibleRole;
import javafx.scene.Node;
import javafx.scene.control.IndexRange;
import javafx.scene.input.Clipboard;
import javafx.scene.input.DataFormat;
import javafx.scene.input.KeyEvent;
import org.fxmisc.richtext.GenericStyledArea;
import org.fxmisc.richtext.StyledTextArea;
import org.fxmisc.richtext.model.ReadOnlyStyledDocument;
import org.fxmisc.richtext.model.SegmentOps;
import org.fxmisc.richtext.model.StyledDocument;
import org.jspecify.annotations.Nullable;
import org.pecia.editing.find.Query;
import org.pecia.editing.merge.Anchor;
import org.pecia.editing.spelling.Speller;
import org.pecia.editing.text.Splice;
import org.pecia.editing.text.Storable;
import org.pecia.editing.typing.Selection;
import org.pecia.ui.Preferences;

/** A text area for Markdown source. While it is not editable, nothing but {@link #show} can change it. */
public final class MarkdownArea extends GenericStyledArea<List<String>, String, List<String>> {
    private final LongRuns longRuns = new LongRuns();
    private final Highlighter highlighter;
    private Consumer<String> onTyped = text -> {};
    private boolean loading;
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
        multiPlainChanges().subscribe(changes -> {
            highlighter.textChanged(loading ? -1 : changes.get(0).getInsertionEnd());
            if (!loading) {
                onTyped.accept(content());
            }
        });
    }

    public void onTyped(Consumer<String> listener) {
        onTyped = listener;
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
        int anchor = moved(getAnchor(), splice);
        int caret = moved(getCaretPosition(), splice);
        loading = true;
        try {
            if (splice.end() > splice.start() || !splice.inserted().isEmpty()) {
                replace(splice.start(), splice.end(), styled(splice.inserted()));
                selectRange(anchor, caret);
            }
        } finally {
            loading = false;
        }
        if (loaded) {
            getUndoManager().forgetHistory();
        }
    }

    /** Tints these passages, wherever they stand in the text by now. */
    public void markPassages(List<Anchor> passages) {
        highlighter.mark(now -> new Marks(now.lines(), passages, now.found(), now.speller(), now.accepted()));
    }

    /** Tints what a query finds, or with null nothing. */
    public void markFound(@Nullable Query query) {
        highlighter.mark(now -> new Marks(now.lines(), now.commented(), query, now.speller(), now.accepted()));
    }

    /** The speller is used on the highlighting thread. */
    void markMisspelt(@Nullable Speller speller, Set<String> accepted) {
        highlighter.mark(now -> new Marks(now.lines(), now.commented(), now.found(), speller, accepted));
    }

    /** The text as it is shown, and what is selected in it. */
    public Selection selection() {
        return new Selection(
                getText(), getSelection().getStart(), getSelection().getEnd());
    }

    /** Carries a typing command out, as one step for undo. */
    public void apply(Selection result) {
        Splice splice = Splice.between(getText(), result.text());
        if (isEditable()) {
            if (splice.end() > splice.start() || !splice.inserted().isEmpty()) {
                getUndoManager().preventMerge();
                replace(splice.start(), splice.end(), styled(splice.inserted()));
                getUndoManager().preventMerge();
            }
            selectRange(result.start(), result.end());
            requestFollowCaret();
        }
    }

    /** Selects a range of {@link #content}, and brings it into view. */
    public void select(int start, int end) {
        String content = content();
        IntUnaryOperator shown = offset -> Math.min(
                getLength(),
                longRuns.fold(content.substring(0, Math.min(offset, content.length())))
                        .length());
        selectRange(shown.applyAsInt(start), shown.applyAsInt(end));
        requestFollowCaret();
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

    /** Selects a passage, once it has been found in the text as it is now. */
    public void reveal(Anchor passage) {
        highlighter.find(passage, found -> {
            selectRange(found.start(), found.end());
            requestFollowCaret();
        });
    }

    public Optional<Anchor> selectedPassage() {
        IndexRange range = getSelection();
        return range.getLength() == 0
                ? Optional.empty()
                : Optional.of(new Anchor(content(), inContent(range.getStart()), inContent(range.getEnd())));
    }

    public int caretInContent() {
        return inContent(getCaretPosition());
    }

    private int inContent(int position) {
        return longRuns.unfold(getText(0, position)).length();
    }

    /** Gives whole lines a style class besides their highlighting. */
    public void markLines(Map<Integer, String> marks) {
        highlighter.mark(now -> new Marks(marks, now.commented(), now.found(), now.speller(), now.accepted()));
    }

    @Override
    public void replace(int start, int end, StyledDocument<List<String>, String, List<String>> replacement) {
        if (loading || isEditable()) {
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
        if (isEditable()) {
            IndexRange selected = getSelection();
            replace(selected.getStart(), selected.getEnd(), styled(longRuns.fold(Storable.mend(text))));
            requestFollowCaret();
        }
    }

    /** Plain until it is highlighted. Left alone, it would take the style of its place, such as a heading's. */
    private StyledDocument<List<String>, String, List<String>> styled(String text) {
        return ReadOnlyStyledDocument.fromString(text, List.of(), List.of(), getSegOps());
    }

    private static int moved(int position, Splice splice) {
        int growth = splice.inserted().length() - (splice.end() - splice.start());
        return position <= splice.start() ? position : position >= splice.end() ? position + growth : splice.start();
    }
}
