package org.pecia.ui.text;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import javafx.geometry.Insets;
import javafx.geometry.Pos;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyCombination;
import javafx.scene.layout.StackPane;
import org.fxmisc.richtext.model.Paragraph;
import org.fxmisc.richtext.util.UndoUtils;
import org.fxmisc.wellbehaved.event.EventPattern;
import org.fxmisc.wellbehaved.event.InputMap;
import org.fxmisc.wellbehaved.event.Nodes;
import org.jspecify.annotations.Nullable;
import org.pecia.editing.compare.Between;
import org.pecia.editing.compare.ComparedBlock;
import org.pecia.editing.compare.ComparedPage;
import org.pecia.editing.page.Look;
import org.pecia.editing.page.MarkMode;
import org.pecia.editing.text.Splice;
import org.pecia.editing.workspace.OpenWorkspace;
import org.pecia.ui.Preferences;
import org.pecia.ui.drawing.BlockLook;
import org.pecia.ui.drawing.FormulaCache;
import org.pecia.ui.drawing.Painter;
import org.pecia.ui.drawing.PictureCache;

/** A read-only page that shows a version of the open document, with its differences from an earlier one in place. */
public final class ComparisonArea extends MarkdownArea {
    private static final double COLUMN_EMS = 41;
    private static final double GUTTER_EMS = 3;

    private record Compared(ComparedPage page, LongRuns runs) {}

    private final Highlighting highlighting;
    private final PictureCache pictures;
    private final AtomicLong revision;
    private final AtomicLong requests = new AtomicLong();
    private @Nullable ComparedPage page;
    private ComparedPage.@Nullable Change chosen;

    public ComparisonArea(Highlighting highlighting, OpenWorkspace workspace) {
        this(highlighting, workspace, new LongRuns(), new AtomicLong());
    }

    private ComparisonArea(Highlighting highlighting, OpenWorkspace workspace, LongRuns runs, AtomicLong revision) {
        this(
                highlighting,
                runs,
                revision,
                new PictureCache(new PictureLoader(workspace, highlighting, runs::unfold, revision::get)),
                new FormulaCache());
    }

    private ComparisonArea(
            Highlighting highlighting,
            LongRuns runs,
            AtomicLong revision,
            PictureCache pictures,
            FormulaCache formulas) {
        super(highlighting, runs, new Painter(pictures, formulas));
        this.highlighting = highlighting;
        this.revision = revision;
        this.pictures = pictures;
        getStyleClass().add("compared");
        setEditable(false);
        setUndoManager(UndoUtils.noOpUndoManager());
        // Tab moves the focus on. RichTextFX would take it, though it cannot type here.
        Nodes.addInputMap(this, InputMap.ignore(EventPattern.keyPressed(KeyCode.TAB, KeyCombination.SHIFT_ANY)));
        pictures.beforeChange(viewport::keep);
        formulas.beforeChange(viewport::keep);
        Preferences.whileShown(this, preferences.dark).subscribe(formulas::setDark);
        Stream.of(widthProperty(), Preferences.whileShown(this, preferences.zoom))
                .forEach(size -> size.subscribe(now -> centre()));
    }

    /** The area with its scroll bar. A {@link TextPane} would put plain text in its place, in which nothing is marked. */
    public StackPane withBar() {
        StackPane pane = new StackPane(this, viewport.bar);
        StackPane.setAlignment(viewport.bar, Pos.CENTER_RIGHT);
        pane.setMinSize(0, 0);
        return pane;
    }

    /** Compares in the background, and answers once the page is shown, unless another has been asked for by then. */
    public void show(Between versions, Consumer<List<ComparedPage.Change>> shown, Consumer<String> failed) {
        long mine = requests.incrementAndGet();
        highlighting
                .tasks()
                .run(
                        () -> Optional.of(versions)
                                .filter(wanted -> requests.get() == mine)
                                .map(this::compare),
                        result -> result.filter(wanted -> requests.get() == mine)
                                .ifPresent(compared -> {
                                    replacePage(compared, versions.revision());
                                    shown.accept(compared.page().changes());
                                }),
                        failure -> failed.accept(failure.getMessage()));
    }

    /** Scrolls to a change and points it out. */
    public void choose(ComparedPage.Change change) {
        chosen = change;
        moveTo(change.first());
        viewport.show(change.first(), getHeight() / 4);
        styler.restyle();
    }

    @Override
    public MarkMode mode() {
        return MarkMode.NEVER;
    }

    @Override
    BlockLook.Measure measure() {
        return new BlockLook.Measure(
                em(),
                Math.floor(GUTTER_EMS * em()),
                getWidth() - getPadding().getLeft() - getPadding().getRight(),
                false);
    }

    @Override
    Supplier<List<Restyling.Change>> restyling(Restyling.Request request, Restyling restyling) {
        ComparedPage shown = page;
        ComparedPage.Change pointedOut = chosen;
        return () -> shown == null ? List.of() : changes(request, shown, pointedOut);
    }

    private Compared compare(Between versions) {
        LongRuns runs = new LongRuns();
        return new Compared(
                new ComparedPage(
                        versions.before().stream().map(runs::fold).toList(),
                        versions.after().stream().map(runs::fold).toList(),
                        versions.atStart(),
                        highlighting.parser()),
                runs);
    }

    private void replacePage(Compared compared, long at) {
        page = compared.page();
        chosen = null;
        revision.set(at);
        pictures.clear();
        longRuns.become(compared.runs());
        showing(() -> {
            for (Splice change : List.of(
                    new Splice(0, getLength(), ""),
                    new Splice(0, 0, compared.page().text()))) {
                put(change);
                replaced(change, false);
            }
            moveTo(0);
        });
        viewport.show(0, 0);
    }

    private static List<Restyling.Change> changes(
            Restyling.Request request, ComparedPage page, ComparedPage.@Nullable Change chosen) {
        ComparedPage.Stretch stretch =
                page.blocks(request.range().getStart(), request.range().getEnd());
        List<Paragraph<BlockLook, String, Look>> wanted = new ArrayList<>();
        int at = stretch.start();
        for (ComparedBlock compared : stretch.blocks()) {
            int end = at + compared.block().length();
            String style = (chosen != null && at >= chosen.start() && at <= chosen.end() ? "chosen-" : "block-")
                    + compared.state().name().toLowerCase(Locale.ROOT);
            wanted.add(Paragraphs.of(
                    compared.block(),
                    Restyling.look(
                                    request,
                                    Unit.plain(at, end),
                                    compared.block().shape(),
                                    at,
                                    end,
                                    style)
                            .withoutRoomAtTheEnd()));
            at = end + 1;
        }
        return Restyling.compare(request.text(), stretch.start(), wanted);
    }

    private double em() {
        return fontSize() * preferences.zoom.get() / 100;
    }

    private void centre() {
        double side = Math.floor(Math.max(0, getWidth() - (COLUMN_EMS + 2 * GUTTER_EMS) * em()) / 2);
        setPadding(new Insets(0, side, em(), side));
    }
}
