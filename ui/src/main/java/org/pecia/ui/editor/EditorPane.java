package org.pecia.ui.editor;

import java.util.List;
import javafx.beans.value.ObservableDoubleValue;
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
import org.pecia.editing.event.Changed;
import org.pecia.editing.workspace.OpenWorkspace;
import org.pecia.ui.Banner;
import org.pecia.ui.Controls;
import org.pecia.ui.Events;
import org.pecia.ui.Preferences;
import org.pecia.ui.Texts;
import org.pecia.ui.ViewState;
import org.pecia.ui.dialog.Dialogs;
import org.pecia.ui.page.PagePane;
import org.pecia.ui.text.DocumentArea;
import org.pecia.ui.text.TextPane;

/** The open document as the writer has chosen to see it: its text, that with its preview, or rendered to read. */
public final class EditorPane extends VBox {
    private static final double LINE_WIDTH = 760;
    private static final double MARGIN = 24;

    /** The parts that others made. */
    public record Parts(DocumentArea area, Formatting formatting, Button menu, PagePane page) {}

    private final DocumentArea area;
    private final PagePane page;
    private final ViewState view;
    private final VBox banners = new VBox();

    public EditorPane(
            EditorModel model, Parts parts, ViewState view, OpenWorkspace workspace, Events events, Dialogs dialogs) {
        this.area = parts.area();
        this.page = parts.page();
        this.view = view;
        setId("editor-pane");
        setMinWidth(0);
        setPrefWidth(0);
        area.setId("editor");
        area.setAccessibleText(Texts.get("editor"));
        Node bar = new SectionBar(model, parts.menu(), this::focus);
        Node tools = parts.formatting().toolbar(model.writable);
        VBox source = new VBox(tools, text(model));
        // Both stay in the scene when hidden, so that the text keeps its place and the page its content.
        HBox halves = Controls.styled(new HBox(source, page), "halves");
        for (Region half : List.of(source, page)) {
            half.setMinWidth(0);
            half.setPrefWidth(0);
            HBox.setHgrow(half, Priority.ALWAYS);
        }
        VBox.setVgrow(halves, Priority.ALWAYS);
        Node state = new VBox(new Banner(
                "banner",
                events,
                new EditBanner(workspace, dialogs)::offer,
                this::focus,
                Changed.SECTION,
                Changed.EDITS,
                Changed.HOLDERS,
                Changed.OUTLINE,
                Changed.LIVE_TEXT,
                Changed.CONNECTION,
                Changed.PEOPLE,
                Changed.DRAFTS));
        Runnable arrange = () -> {
            ViewState.Mode mode = view.shownMode();
            Controls.show(source, mode != ViewState.Mode.READ);
            Controls.show(page, mode != ViewState.Mode.WRITE);
            Controls.show(bar, mode != ViewState.Mode.READ);
            Controls.show(state, mode != ViewState.Mode.READ || isUrgent(workspace));
            Controls.show(tools, view.preferences.toolbar.get() && !view.focus.get());
            halves.setStyle(mode == ViewState.Mode.READ ? "-fx-border-width: 0" : "");
            area.pseudoClassStateChanged(PseudoClass.getPseudoClass("focus-mode"), view.focus.get());
        };
        List.of(
                        view.mode,
                        view.focus,
                        Preferences.whileShown(this, view.preferences.toolbar),
                        events.watch(() -> isUrgent(workspace), Changed.DRAFTS))
                .forEach(value -> value.subscribe(now -> arrange.run()));
        // Below the text, so that none of them moves it when it comes or goes.
        banners.getChildren()
                .addAll(
                        new Banner(
                                "prompt",
                                events,
                                new Prompts(workspace)::offer,
                                this::write,
                                Changed.SECTION,
                                Changed.EDITS,
                                Changed.HOLDERS,
                                Changed.REVIEW,
                                Changed.IDLE_COUNTDOWN,
                                Changed.PEOPLE),
                        new Banner(
                                "draft-offer",
                                events,
                                new DraftOffers(workspace, events, dialogs)::offer,
                                this::write,
                                Changed.SECTION,
                                Changed.DRAFTS,
                                Changed.CATALOGUE),
                        state);
        getChildren().addAll(bar, halves, banners);
    }

    public ObservableDoubleValue bannersHeight() {
        return banners.heightProperty();
    }

    private static boolean isUrgent(OpenWorkspace workspace) {
        return workspace.drafts().problem() != null
                || workspace.document().filter(open -> open.loss() != null).isPresent();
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

    private Node text(EditorModel model) {
        Label placeholder = Controls.paragraph("", "placeholder");
        placeholder.textProperty().bind(model.placeholder);
        placeholder.setMouseTransparent(true);
        TextPane text = new TextPane(area, view.preferences);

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
}
