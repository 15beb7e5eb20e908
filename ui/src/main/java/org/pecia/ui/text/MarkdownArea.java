package org.pecia.ui.text;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import javafx.scene.control.IndexRange;
import javafx.scene.input.Clipboard;
import javafx.scene.input.DataFormat;
import org.fxmisc.richtext.GenericStyledArea;
import org.fxmisc.richtext.StyledTextArea;
import org.fxmisc.richtext.model.ReadOnlyStyledDocument;
import org.fxmisc.richtext.model.SegmentOps;
import org.fxmisc.richtext.model.StyledDocument;
import org.pecia.editing.merge.Anchor;
import org.pecia.editing.text.Splice;
import org.pecia.editing.text.Storable;

/** A text area for Markdown source. While it is not editable, nothing but {@link #show} can change it. */
public final class MarkdownArea extends GenericStyledArea<List<String>, String, List<String>> {
    private final LongRuns longRuns = new LongRuns();
    private final Highlighter highlighter;
    private Consumer<String> onTyped = text -> {};
    private boolean loading;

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
        EditMenu.attach(this);
        multiPlainChanges().subscribe(changes -> {
            highlighter.textChanged(loading);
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
        highlighter.markPassages(passages);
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
        highlighter.markLines(marks);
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
        String text = Clipboard.getSystemClipboard().getString();
        if (text != null) {
            insert(text);
        }
    }

    /** Takes text from outside the keyboard. */
    void insert(String text) {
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
