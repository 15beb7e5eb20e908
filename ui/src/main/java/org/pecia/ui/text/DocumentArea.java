package org.pecia.ui.text;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Collectors;
import javafx.application.Platform;
import javafx.scene.control.IndexRange;
import javafx.scene.input.MouseEvent;
import org.fxmisc.richtext.model.StyledDocument;
import org.fxmisc.richtext.model.TwoDimensional;
import org.fxmisc.richtext.util.UndoUtils;
import org.jspecify.annotations.Nullable;
import org.pecia.editing.event.Changed;
import org.pecia.editing.event.Event;
import org.pecia.editing.merge.Anchor;
import org.pecia.editing.open.OpenDocument;
import org.pecia.editing.open.ShownSection;
import org.pecia.editing.open.ThreadFinder;
import org.pecia.editing.text.Splice;
import org.pecia.editing.workspace.OpenWorkspace;
import org.pecia.ui.Controls;
import org.pecia.ui.Events;

/**
 * The whole open document in one area. It changes no text itself: it hands each change to the core, and shows what the
 * core then says.
 */
public final class DocumentArea extends MarkdownArea {
    private static final int LINES_BEYOND_VIEW = 80;

    private final OpenWorkspace workspace;
    private final StandIns standIns = new StandIns(longRuns);
    private @Nullable OpenDocument shown;
    private List<UUID> inView = List.of();
    private boolean allInView;

    public DocumentArea(Highlighting highlighting, OpenWorkspace workspace, Events events) {
        super(highlighting);
        this.workspace = workspace;
        setUndoManager(UndoUtils.noOpUndoManager());
        events.on(Changed.class, topic -> followDocument());
        events.on(Event.TextReplaced.class, this::follow);
        events.on(Event.CaretMoved.class, this::reveal);
        events.watch(this::tints, Changed.HOLDERS, Changed.EDITS).subscribe(now -> highlighter.restyle());
        events.watch(this::comments, Changed.REVIEW).subscribe(now -> highlighter.restyle());
        Runnable scrolled = Controls.afterPause(15, highlighter::restyle);
        estimatedScrollYProperty().addListener((value, before, now) -> scrolled.run());
        heightProperty().subscribe((before, now) -> scrolled.run());
        List.of(selectionProperty(), caretPositionProperty())
                .forEach(value -> value.subscribe((before, now) -> reportSelection()));
        // A click where the caret stands already is a choice too.
        addEventHandler(MouseEvent.MOUSE_RELEASED, click -> reportSelection());
    }

    /** For while something else shows the rest of the document. */
    public void setAllInView(boolean all) {
        allInView = all;
        reportView();
    }

    @Override
    public void replace(int start, int end, StyledDocument<List<String>, String, List<String>> replacement) {
        if (isShowing()) {
            super.replace(start, end, replacement);
        } else {
            change(start, end, replacement.getText());
        }
    }

    /** Backspace has nothing to delete in an area that is still empty, but the keys that wait for the text do. */
    @Override
    public void deletePreviousChar() {
        if (getLength() == 0) {
            change(0, 0, "");
        } else {
            super.deletePreviousChar();
        }
    }

    @Override
    public void moveSelectedText(int position) {
        IndexRange from = getSelection();
        int length = getLength();
        if ((position < from.getStart() || position > from.getEnd()) && change(position, position, getSelectedText())) {
            int shift = position < from.getStart() ? getLength() - length : 0;
            if (change(from.getStart() + shift, from.getEnd() + shift, "")) {
                int start = position < from.getStart() ? position : position - from.getLength();
                selectRange(start, start + from.getLength());
            }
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
    boolean change(int start, int end, String text) {
        return workspace.type(new Splice(standIns.inSource(start), standIns.inSource(end), longRuns.unfold(text)));
    }

    @Override
    IndexRange sectionsAround(IndexRange range) {
        return document()
                .map(open -> {
                    List<ShownSection> sections = open.text()
                            .sections(standIns.inSource(range.getStart()), standIns.inSource(range.getEnd()));
                    return new IndexRange(
                            rangeOf(open, sections.get(0)).getStart(),
                            rangeOf(open, sections.get(sections.size() - 1)).getEnd());
                })
                .orElse(new IndexRange(0, 0));
    }

    @Override
    List<Highlighter.Block> blocks(boolean all) {
        OpenDocument open = document().orElse(null);
        if (open == null) {
            return List.of();
        }
        int top = lineAt(0);
        int bottom = lineAt(getHeight());
        inView = sectionsOfLines(open, top, bottom).stream()
                .map(ShownSection::id)
                .toList();
        reportView();
        Map<UUID, String> tints = tints();
        Map<UUID, List<Anchor>> comments = comments();
        return (all
                        ? open.text().sections()
                        : sectionsOfLines(open, top - LINES_BEYOND_VIEW, bottom + LINES_BEYOND_VIEW))
                .stream()
                        .filter(section -> !section.text().isEmpty())
                        .map(section -> new Highlighter.Block(
                                rangeOf(open, section),
                                tints.get(section.id()),
                                comments.getOrDefault(section.id(), List.of())))
                        .toList();
    }

    private Optional<OpenDocument> document() {
        return Optional.ofNullable(shown).filter(OpenDocument::hasText);
    }

    private void followDocument() {
        OpenDocument open = workspace.document().orElse(null);
        if (!Objects.equals(open, shown)) {
            shown = open;
            inView = List.of();
            showing(() -> put(new Splice(0, getLength(), ""), false));
            longRuns.clear();
            highlighter.textChanged(-1);
        }
    }

    private void follow(Event.TextReplaced event) {
        followDocument();
        showing(() -> {
            for (Splice splice : event.splices()) {
                int start = standIns.inArea(splice.start(), false);
                int end = standIns.inArea(splice.end(), true);
                String source = splice.shifted(-standIns.inSource(start)).applyTo(longRuns.unfold(getText(start, end)));
                put(new Splice(start, end, longRuns.fold(source)), event.byWriter());
            }
            showSelection();
        });
        highlighter.textChanged(event.byWriter() ? getCaretPosition() : -1);
    }

    /** A key takes the style of its place at once. Anything longer is plain until it is highlighted. */
    private void put(Splice change, boolean byWriter) {
        if (byWriter && change.inserted().length() <= 2 && !change.inserted().contains("\n")) {
            replaceText(change.start(), change.end(), change.inserted());
        } else {
            replace(
                    change.start(),
                    change.end(),
                    plain(change.inserted(), getParagraphStyleForInsertionAt(change.start())));
        }
        standIns.replaced(change);
    }

    private void showSelection() {
        document()
                .map(OpenDocument::caret)
                .ifPresent(caret ->
                        selectRange(standIns.inArea(caret.anchor(), false), standIns.inArea(caret.position(), true)));
    }

    private void reveal(Event.CaretMoved event) {
        showing(this::showSelection);
        if (event.toSection() && getSelection().getLength() == 0) {
            showParagraphAtTop(offsetToPosition(sectionsAround(getSelection()).getStart(), TwoDimensional.Bias.Forward)
                    .getMajor());
            // Once that has been laid out, as the caret may be far below its heading.
            Controls.afterLayout(this, this::requestFollowCaret);
        } else {
            requestFollowCaret();
        }
    }

    private void reportSelection() {
        if (!isShowing()) {
            // The caret and the selection change one after the other, so only the end of the gesture counts.
            int caret = getCaretPosition();
            IndexRange range = getSelection();
            int anchor =
                    caret == range.getStart() ? range.getEnd() : caret == range.getEnd() ? range.getStart() : caret;
            document().ifPresent(open -> open.caret().select(standIns.inSource(anchor), standIns.inSource(caret)));
        }
    }

    private void reportView() {
        // In a turn of its own, as the answer may change the text.
        Platform.runLater(() -> document().ifPresent(open -> open.setInView(allInView ? null : inView)));
    }

    private int lineAt(double y) {
        return getHeight() == 0 || getVisibleParagraphs().isEmpty()
                ? getCurrentParagraph()
                : offsetToPosition(hit(getPadding().getLeft(), y).getInsertionIndex(), TwoDimensional.Bias.Forward)
                        .getMajor();
    }

    private List<ShownSection> sectionsOfLines(OpenDocument open, int first, int last) {
        return open.text()
                .sections(
                        standIns.inSource(getAbsolutePosition(Math.max(0, first), 0)),
                        standIns.inSource(
                                getAbsolutePosition(Math.min(getParagraphs().size() - 1, last), 0)));
    }

    private IndexRange rangeOf(OpenDocument open, ShownSection section) {
        int start = open.text().start(section.id());
        return new IndexRange(
                standIns.inArea(start, false),
                standIns.inArea(start + section.text().length(), true));
    }

    /** A style class for the lines of each section that a colleague holds. */
    private Map<UUID, String> tints() {
        Map<UUID, String> tints = new HashMap<>();
        workspace.document().ifPresent(open -> {
            open.presence().holds().keySet().stream()
                    .filter(id -> open.edits().blocker(List.of(id)).isPresent())
                    .forEach(id -> tints.put(id, "held-line"));
        });
        return tints;
    }

    private Map<UUID, List<Anchor>> comments() {
        return workspace.document().stream()
                .flatMap(open -> open.discussion().threads().stream())
                .filter(found -> found.thread().resolvedBy() == null && found.anchor() != null)
                .collect(Collectors.groupingBy(
                        ThreadFinder.Located::section,
                        Collectors.mapping(found -> requireNonNull(found.anchor()), Collectors.toList())));
    }
}
