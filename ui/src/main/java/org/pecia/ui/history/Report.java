package org.pecia.ui.history;

import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import org.fxmisc.richtext.StyleClassedTextArea;
import org.fxmisc.richtext.model.StyleSpansBuilder;
import org.pecia.editing.history.Blame;
import org.pecia.editing.merge.Comparison;
import org.pecia.editing.text.Lines;
import org.pecia.ui.Texts;
import org.pecia.ui.Wrapping;

/** Read-only text in styled pieces. Only the lines in view are laid out, so it may be a whole document. */
public final class Report extends StyleClassedTextArea {
    private static final int CONTEXT_LINES = 2;
    private static final int LONGEST_LINE = 4000;

    private final StringBuilder text = new StringBuilder();
    private StyleSpansBuilder<Collection<String>> spans = new StyleSpansBuilder<>();

    public Report() {
        setAccessibleText(Texts.get("history.changes"));
        setId("report");
        getStyleClass().add("markdown");
        setEditable(false);
        setWrapText(true);
    }

    public void showChanges(List<Comparison> rows) {
        if (rows.stream().allMatch(row -> row.chunk().unchanged())) {
            add(Texts.get("history.same"), "aside");
        } else {
            rows.forEach(row -> {
                if (row.chunk().unchanged()) {
                    addFolded(Lines.split(row.chunk().base()));
                } else {
                    row.theirs()
                            .forEach(piece ->
                                    add(piece.text(), piece.kind().name().toLowerCase(Locale.ROOT)));
                }
            });
        }
        publish();
    }

    void showAuthors(List<Blame> authors, Function<Blame, String> credit) {
        for (Blame lines : authors) {
            add(credit.apply(lines) + "\n", "credit");
            add(lines.text() + "\n", "same");
        }
        publish();
    }

    private void addFolded(List<String> lines) {
        int hidden = lines.size() - 2 * CONTEXT_LINES;
        if (hidden < 2) {
            add(String.join("", lines), "context");
            return;
        }
        add(String.join("", lines.subList(0, CONTEXT_LINES)), "context");
        add("⋯ " + Texts.get("conflict.unchanged", hidden) + "\n", "aside");
        add(String.join("", lines.subList(CONTEXT_LINES + hidden, lines.size())), "context");
    }

    private void add(String piece, String style) {
        String shown = Texts.withShortLines(piece, LONGEST_LINE);
        text.append(shown);
        Wrapping.addSpans(shown, List.of(style), spans::add);
    }

    private void publish() {
        add("", "same");
        replaceText(text.toString());
        setStyleSpans(0, spans.create());
        getUndoManager().forgetHistory();
        moveTo(0);
        showParagraphAtTop(0);
        text.setLength(0);
        spans = new StyleSpansBuilder<>();
    }
}
