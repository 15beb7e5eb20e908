package org.pecia.ui.editor;

import java.util.List;
import javafx.css.PseudoClass;
import javafx.geometry.Insets;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.Region;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;
import org.pecia.editing.desk.Desk;
import org.pecia.ui.Banner;
import org.pecia.ui.Controls;
import org.pecia.ui.DeskEvents;
import org.pecia.ui.Preferences;
import org.pecia.ui.Texts;
import org.pecia.ui.ViewState;
import org.pecia.ui.dialog.Dialogs;
import org.pecia.ui.page.PagePane;
import org.pecia.ui.text.MarkdownArea;
import org.pecia.ui.text.TextPane;

/** The open document as the writer has chosen to see it: the selected section's text, that with its preview, or the whole to read. */
public final class EditorPane extends VBox {
    private static final double LINE_WIDTH = 760;
    private static final double MARGIN = 24;

    /** The parts that others made. */
    public record Parts(MarkdownArea area, Formatting formatting, Button menu, PagePane page) {}

    private final MarkdownArea area;
    private final PagePane page;
    private final ViewState view;

    public EditorPane(EditorModel model, Parts parts, ViewState view, Desk desk, DeskEvents events, Dialogs dialogs) {
        this.area = parts.area();
        this.page = parts.page();
        this.view = view;
        setId("editor-pane");
        setMinWidth(0);
        setPrefWidth(0);
        bind(model, events);
        Node bar = new SectionBar(model, parts.menu(), this::focus);
        Node tools = parts.formatting().toolbar();
        VBox source = new VBox(tools, text(model));
        // Both stay in the scene when hidden, so that the text keeps its place and the page its content.
        HBox halves = Controls.styled(new HBox(source, page), "halves");
        for (Region half : List.of(source, page)) {
            half.setMinWidth(0);
            half.setPrefWidth(0);
            HBox.setHgrow(half, Priority.ALWAYS);
        }
        VBox.setVgrow(halves, Priority.ALWAYS);
        Node state = new VBox(new Banner("banner", events, new EditBanner(desk, dialogs)::offer, this::focus));
        Runnable arrange = () -> {
            ViewState.Mode mode = view.shownMode();
            Controls.show(source, mode != ViewState.Mode.READ);
            Controls.show(page, mode != ViewState.Mode.WRITE);
            Controls.show(bar, mode != ViewState.Mode.READ);
            Controls.show(state, mode != ViewState.Mode.READ || desk.drafts().problem() != null);
            Controls.show(tools, view.preferences.toolbar.get() && !view.focus.get());
            halves.setStyle(mode == ViewState.Mode.READ ? "-fx-border-width: 0" : "");
            area.pseudoClassStateChanged(PseudoClass.getPseudoClass("focus-mode"), view.focus.get());
        };
        List.of(
                        view.mode,
                        view.focus,
                        Preferences.whileShown(this, view.preferences.toolbar),
                        events.watch(() -> desk.drafts().problem() == null))
                .forEach(value -> value.subscribe(now -> arrange.run()));
        getChildren()
                .addAll(
                        bar,
                        new Banner("prompt", events, new Prompts(desk)::offer, this::write),
                        new Banner("draft-offer", events, new DraftOffers(desk, events, dialogs)::offer, this::write),
                        state,
                        halves);
    }

    public void focus() {
        if (view.shownMode() == ViewState.Mode.READ) {
            page.requestFocus();
        } else {
            area.requestFocus();
        }
    }

    /** Leaves the reading view, and focuses the text. */
    public void write() {
        view.write();

        focus();
    }

    private void bind(EditorModel model, DeskEvents events) {
        area.setId("editor");
        area.setAccessibleText(Texts.get("editor"));
        area.editableProperty().bind(model.editable);
        area.onTyped(model::type);
        events.onText((text, loaded) -> area.show(model.shown(text), loaded));
        model.live.subscribe((before, now) ->
                model.edit.getValue().ifPresent(edit -> area.show(model.shown(edit.text()), true)));
        model.commented.subscribe(area::markPassages);
        model.edit.subscribe(edit -> edit.ifPresent(opened -> moveToBody()));
    }

    private Node text(EditorModel model) {
        Label placeholder = Controls.paragraph("", "placeholder");
        placeholder.textProperty().bind(model.placeholder);
        placeholder.setMouseTransparent(true);
        TextPane text = new TextPane(area, view.preferences);
        text.visibleProperty().bind(placeholder.textProperty().isEmpty());
        StackPane sheet = new StackPane(text, placeholder);
        Runnable centre = () -> {
            double side = Math.floor(
                    Math.max(MARGIN - 10, (sheet.getWidth() - LINE_WIDTH * view.preferences.zoom.get() / 100) / 2));
            area.setPadding(new Insets(MARGIN - 6, side, MARGIN - 6, side));
        };
        List.of(sheet.widthProperty(), Preferences.whileShown(this, view.preferences.zoom))
                .forEach(value -> value.subscribe(now -> centre.run()));
        VBox.setVgrow(sheet, Priority.ALWAYS);
        return sheet;
    }

    /** Starts below the heading, so that the first keystroke cannot break it. */
    private void moveToBody() {
        int line = 0;
        int last = area.getParagraphs().size() - 1;
        while (line < last
                && (area.getText(line).isBlank()
                        || area.getText(line).matches(" {0,3}#.*|[=-]+\\s*")
                        || area.getText(line + 1).matches(" {0,3}(=+|-+)\\s*"))) {
            line++;
        }
        area.moveTo(line, area.getText(line).startsWith("#") ? area.getParagraphLength(line) : 0);
        area.showParagraphAtTop(0);
    }
}
