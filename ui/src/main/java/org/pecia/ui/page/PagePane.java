package org.pecia.ui.page;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.atomic.AtomicReference;
import javafx.application.Platform;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.value.ObservableValue;
import javafx.css.PseudoClass;
import javafx.scene.input.KeyEvent;
import javafx.scene.input.MouseEvent;
import javafx.scene.input.ScrollEvent;
import javafx.scene.layout.StackPane;
import javafx.scene.web.WebView;
import org.fxmisc.richtext.model.TwoDimensional;
import org.jspecify.annotations.Nullable;
import org.pecia.editing.Tasks;
import org.pecia.editing.Threads;
import org.pecia.editing.event.Notice;
import org.pecia.editing.open.OpenDocument;
import org.pecia.editing.review.PageSelection;
import org.pecia.editing.workspace.OpenWorkspace;
import org.pecia.ui.Controls;
import org.pecia.ui.Events;
import org.pecia.ui.Preferences;
import org.pecia.ui.Texts;
import org.pecia.ui.ViewState;
import org.pecia.ui.dialog.Dialogs;
import org.pecia.ui.text.Highlighting;
import org.pecia.ui.text.MarkdownArea;

/** The rendered text. The web view is made when it is first wanted, and after the editor shows its text, as it is slow to start. */
public final class PagePane extends StackPane {
    private static final int TYPING_PAUSE = 120;

    private final ScheduledExecutorService thread = Threads.serial("page");
    private final MarkdownArea area;
    private final ObjectProperty<@Nullable PageSelection> selection = new SimpleObjectProperty<>();
    private @Nullable Page page;
    private boolean started;
    /** Whether the editor's scrolling is the page's doing. */
    private boolean following;

    public PagePane(
            OpenWorkspace workspace,
            Events events,
            ViewState view,
            Dialogs dialogs,
            Highlighting highlighting,
            MarkdownArea area) {
        this.area = area;
        setId("page-pane");
        Tasks tasks = new Tasks(thread, Platform::runLater);
        Runnable start = () -> {
            if (!started
                    && view.shownMode() != ViewState.Mode.WRITE
                    && workspace.document().filter(OpenDocument::hasText).isPresent()) {
                started = true;
                Runnable make = () -> tasks.run(
                        Page.Shell::load,
                        shell -> {
                            AtomicReference<PageModel> model = new AtomicReference<>();
                            Page made =
                                    new Page(shell, (kind, value) -> hear(requireNonNull(model.get()), kind, value));
                            page = made;
                            model.set(new PageModel(workspace, events, view, dialogs, highlighting, tasks, made::run));
                            show(made, requireNonNull(model.get()), view);
                        },
                        failure -> dialogs.tell(Notice.of(failure)));
                if (view.shownMode() == ViewState.Mode.READ) {
                    make.run();
                } else {
                    Controls.afterPainting(make);
                }
            }
        };
        events.after(start);
        List.of(view.mode, view.focus).forEach(value -> value.subscribe(now -> start.run()));
    }

    @Override
    public void requestFocus() {
        if (page != null) {
            page.view().requestFocus();
        }
    }

    /** The words that are selected in the reading view, if any. */
    public ObservableValue<@Nullable PageSelection> selection() {
        return selection;
    }

    public void close() {
        thread.shutdown();
    }

    private void show(Page made, PageModel model, ViewState view) {
        WebView web = made.view();
        getChildren().add(web);
        selection.bind(model.selection);
        Preferences.whileShown(this, view.preferences.zoom).subscribe(zoom -> web.setZoom(zoom.intValue() / 100.0));
        Preferences.whileShown(this, view.preferences.dark).subscribe(dark -> made.run(Page.call("theme", dark)));
        view.mode.subscribe(mode -> {
            web.setAccessibleText(Texts.get(Texts.key("view", mode)));
            pseudoClassStateChanged(PseudoClass.getPseudoClass("beside"), mode == ViewState.Mode.SPLIT);
            if (mode == ViewState.Mode.READ) {
                web.requestFocus();
            }
        });
        Runnable scrolled = Controls.afterPause(1, () -> {
            if (view.shownMode() == ViewState.Mode.SPLIT && !following && area.getWidth() > 0) {
                made.run(Page.call("toLine", topLine(), area.getCurrentParagraph()));
            }
        });
        Runnable typed = Controls.afterPause(TYPING_PAUSE, () -> {
            if (view.shownMode() == ViewState.Mode.SPLIT) {
                model.update();
                scrolled.run();
            }
        });
        area.multiPlainChanges().subscribe(changes -> typed.run());
        area.estimatedScrollYProperty().addListener((value, before, now) -> scrolled.run());
        List.of(ScrollEvent.ANY, KeyEvent.KEY_PRESSED, MouseEvent.MOUSE_ENTERED)
                .forEach(type -> area.getParent().addEventFilter(type, event -> following = false));
    }

    private void hear(PageModel model, String kind, String value) {
        if (kind.equals("line")) {
            following = true;
            area.showParagraphAtTop(Math.min(area.getParagraphs().size() - 1, Integer.parseInt(value)));
        } else {
            model.hear(kind, value);
        }
    }

    /** With a fraction for the part of a wrapped line that is above the top. */
    private double topLine() {
        TwoDimensional.Position top = area.offsetToPosition(
                area.hit(area.getPadding().getLeft(), area.getPadding().getTop() + 1)
                        .getInsertionIndex(),
                TwoDimensional.Bias.Forward);
        return top.getMajor() + (double) top.getMinor() / Math.max(1, area.getParagraphLength(top.getMajor()));
    }
}
