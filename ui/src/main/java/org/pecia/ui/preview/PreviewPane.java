package org.pecia.ui.preview;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.concurrent.ScheduledExecutorService;
import javafx.application.Platform;
import javafx.scene.input.KeyEvent;
import javafx.scene.input.MouseEvent;
import javafx.scene.input.ScrollEvent;
import javafx.scene.layout.StackPane;
import javafx.scene.web.WebView;
import org.jspecify.annotations.Nullable;
import org.pecia.editing.Tasks;
import org.pecia.editing.Threads;
import org.pecia.editing.event.Event;
import org.pecia.editing.event.Notice;
import org.pecia.editing.text.Lines;
import org.pecia.editing.workspace.OpenWorkspace;
import org.pecia.ui.Controls;
import org.pecia.ui.Events;
import org.pecia.ui.Preferences;
import org.pecia.ui.Texts;
import org.pecia.ui.ViewState;
import org.pecia.ui.links.LinkFollower;
import org.pecia.ui.text.MarkdownArea;

/** The document as its export will look. The web view is slow to start, so it is made when it is first wanted. */
public final class PreviewPane extends StackPane {
    private static final int TYPING_PAUSE = 120;

    private final ScheduledExecutorService thread = Threads.serial("preview");
    private final MarkdownArea area;
    private final ViewState view;
    private @Nullable PreviewModel model;
    private boolean started;

    /** Whether the page's scrolling is the preview's doing. */
    private boolean following;

    public PreviewPane(OpenWorkspace workspace, Events events, ViewState view, LinkFollower links, MarkdownArea area) {
        this.area = area;
        this.view = view;
        setId("preview-pane");
        Tasks tasks = new Tasks(thread, Platform::runLater);
        view.preview.subscribe(wanted -> {
            if (wanted && !started) {
                started = true;
                tasks.run(
                        WebPage.Shell::load,
                        shell -> {
                            WebPage page = new WebPage(shell, this::hear);
                            model = new PreviewModel(workspace, events, links, tasks, page::run);
                            show(page, model, events);
                        },
                        failure -> links.dialogs().tell(Notice.of(failure)));
            }
        });
    }

    public void close() {
        thread.shutdown();
    }

    private void show(WebPage page, PreviewModel shown, Events events) {
        WebView web = page.view();
        web.setAccessibleText(Texts.get("view.preview"));
        getChildren().add(web);
        Preferences.whileShown(this, view.preferences.zoom).subscribe(zoom -> web.setZoom(zoom.intValue() / 100.0));
        Preferences.whileShown(this, view.preferences.dark).subscribe(shown::setDark);
        Runnable scrolled = Controls.afterPause(30, () -> {
            if (view.showsPreview() && !following) {
                page.run(WebPage.call(
                        "toLine",
                        lineAt(area.top().getValue().intValue()),
                        Math.floor(lineAt(area.getCaretPosition()))));
            }
        });
        Runnable changed = Controls.afterPause(TYPING_PAUSE, () -> {
            if (view.showsPreview()) {
                shown.update();
                scrolled.run();
            }
        });
        events.on(Event.TextReplaced.class, replaced -> changed.run());
        events.after(changed);
        List.of(view.preview, view.focus).forEach(value -> value.subscribe(now -> changed.run()));
        area.top().subscribe(top -> scrolled.run());
        List.of(ScrollEvent.ANY, KeyEvent.KEY_PRESSED, MouseEvent.MOUSE_ENTERED)
                .forEach(type -> area.getParent().addEventFilter(type, event -> following = false));
    }

    private void hear(String kind, String value) {
        if (kind.equals("line")) {
            following = true;
            area.showAtTop(area.startOfLine(Integer.parseInt(value)));
        } else {
            following = false;
            requireNonNull(model).hear(kind, value);
        }
    }

    /** With a fraction for the part of the line that is before the offset. */
    private double lineAt(int offset) {
        String text = area.getText();
        int at = Math.min(offset, text.length());
        int start = Lines.startOf(text, at);
        return Lines.count(text.substring(0, start))
                + (double) (at - start) / Math.max(1, Lines.endOf(text, start) - start);
    }
}
