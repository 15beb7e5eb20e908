package org.pecia.ui.editor;

import atlantafx.base.theme.Styles;
import java.util.Map;
import javafx.geometry.Insets;
import javafx.scene.control.Button;
import javafx.scene.control.ContentDisplay;
import javafx.scene.control.Label;
import javafx.scene.control.Tooltip;
import javafx.scene.input.KeyEvent;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;
import org.fxmisc.flowless.VirtualizedScrollPane;
import org.kordamp.ikonli.feather.Feather;
import org.kordamp.ikonli.javafx.FontIcon;
import org.pecia.editing.desk.Desk;
import org.pecia.ui.Banner;
import org.pecia.ui.Controls;
import org.pecia.ui.DeskEvents;
import org.pecia.ui.Texts;
import org.pecia.ui.dialog.Dialogs;
import org.pecia.ui.text.MarkdownArea;

/** The toolbar, the banners and the text of the selected section. */
public final class EditorPane extends VBox {
    private static final double LINE_WIDTH = 760;
    private static final double MARGIN = 28;
    private static final double NARROW = 560;

    private final MarkdownArea area;

    public EditorPane(
            EditorModel model, MarkdownArea area, Desk desk, DeskEvents events, Dialogs dialogs, Button menu) {
        setId("editor-pane");
        setMinWidth(0);
        setPrefWidth(0);
        this.area = area;
        area.setId("editor");
        area.setAccessibleText(Texts.get("editor"));
        area.editableProperty().bind(model.editable);
        area.onTyped(model::type);
        events.onText((text, loaded) -> area.show(model.shown(text), loaded));
        model.live.subscribe((before, now) ->
                model.edit.getValue().ifPresent(edit -> area.show(model.shown(edit.text()), true)));
        model.commented.subscribe(area::markPassages);
        model.edit.subscribe(edit -> edit.ifPresent(opened -> moveToBody()));

        Label placeholder = Controls.paragraph("", "placeholder");
        placeholder.textProperty().bind(model.placeholder);
        placeholder.setMouseTransparent(true);
        VirtualizedScrollPane<MarkdownArea> scroller = new VirtualizedScrollPane<>(area);
        scroller.visibleProperty().bind(placeholder.textProperty().isEmpty());
        StackPane page = new StackPane(scroller, placeholder);
        page.widthProperty().subscribe(width -> {
            double side = Math.floor(Math.max(MARGIN, (width.doubleValue() - LINE_WIDTH) / 2));
            area.setPadding(new Insets(MARGIN - 6, side, MARGIN - 6, side));
        });
        VBox.setVgrow(page, Priority.ALWAYS);
        getChildren()
                .addAll(
                        toolbar(model, menu),
                        new Banner("prompt", events, new Prompts(desk)::offer, this::focus),
                        new Banner("draft-offer", events, new DraftOffers(desk, events, dialogs)::offer, this::focus),
                        new Banner("banner", events, new EditBanner(desk, dialogs)::offer, this::focus),
                        page);
    }

    public void focus() {
        area.requestFocus();
    }

    /** Takes a key that was typed while the outline had the focus. */
    public void type(KeyEvent key) {
        focus();
        area.fireEvent(key.copyFor(area, area));
    }

    private HBox toolbar(EditorModel model, Button menu) {
        Button watchers = Controls.button("editor.share", Feather.EYE, thenFocus(model::toggleSharing), Styles.FLAT);
        watchers.setTooltip(new Tooltip(watchers.getText()));
        model.watchers.subscribe(text -> {
            watchers.setText(text);
            watchers.setAccessibleText(text);
            Controls.show(watchers, !text.isEmpty());
        });
        Label number = Controls.label("", "section-number");
        number.setMinWidth(USE_PREF_SIZE);
        Label title = Controls.label("", "section-title");
        Button edit = Controls.button("editor.edit", Feather.EDIT_2, thenFocus(model::edit));
        Button discard = Controls.iconButton("editor.discard", Feather.TRASH_2, model::discard);
        Button save = Controls.button("editor.save", thenFocus(model::save));
        Button done = Controls.button("editor.done", Feather.CHECK, thenFocus(model::done), Styles.ACCENT);
        Map.of(edit, "editor.edit.hint", save, "editor.save.hint", done, "editor.done.hint")
                .forEach((button, hint) -> button.setTooltip(new Tooltip(Texts.get(hint))));
        model.tools.subscribe(tools -> {
            number.setText(tools.number());
            title.setText(tools.title());
            Controls.show(edit, tools.canEdit());
            Controls.show(discard, tools.editing() && tools.unsaved());
            Controls.show(save, tools.editing());
            Controls.show(done, tools.editing());
            save.setDisable(!tools.unsaved() || !tools.canSave());
            done.setDisable(tools.unsaved() && !tools.canSave());
        });
        watchers.contentDisplayProperty()
                .bind(widthProperty()
                        .map(width ->
                                width.doubleValue() < NARROW ? ContentDisplay.GRAPHIC_ONLY : ContentDisplay.LEFT));
        model.sharing.subscribe(sharing -> watchers.setGraphic(new FontIcon(sharing ? Feather.EYE : Feather.EYE_OFF)));
        return Controls.styled(
                new HBox(number, title, Controls.spacer(), watchers, edit, discard, save, done, menu), "section-bar");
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

    private Runnable thenFocus(Runnable action) {
        return () -> {
            focus();
            action.run();
        };
    }
}
