package org.pecia.ui.editor;

import atlantafx.base.theme.Styles;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import javafx.beans.value.ObservableDoubleValue;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.Region;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;
import org.kordamp.ikonli.feather.Feather;
import org.kordamp.ikonli.javafx.FontIcon;
import org.pecia.editing.event.Changed;
import org.pecia.editing.open.AutoSave;
import org.pecia.editing.workspace.OpenWorkspace;
import org.pecia.ui.Banner;
import org.pecia.ui.Controls;
import org.pecia.ui.Events;
import org.pecia.ui.Preferences;
import org.pecia.ui.Texts;
import org.pecia.ui.ViewState;
import org.pecia.ui.dialog.Dialogs;
import org.pecia.ui.links.LinkCompletion;
import org.pecia.ui.preview.PreviewPane;
import org.pecia.ui.text.DocumentArea;
import org.pecia.ui.text.TextPane;

/** The open document: its page, on request the preview of its export, and what the writer needs to know about the edit. */
public final class EditorPane extends VBox {
    /** The parts that others made. */
    public record Parts(
            DocumentArea area,
            Formatting formatting,
            Button menu,
            PreviewPane preview,
            Supplier<Optional<Banner.Offer>> syncConflict,
            Node margin,
            Node mode) {}

    private final DocumentArea area;
    private final VBox banners = new VBox();

    public EditorPane(
            EditorModel model, Parts parts, ViewState view, OpenWorkspace workspace, Events events, Dialogs dialogs) {
        this.area = parts.area();
        setId("editor-pane");
        setMinWidth(0);
        setPrefWidth(0);
        area.setId("editor");
        area.setAccessibleText(Texts.get("editor"));
        Node tools = new FormatBar(parts.formatting(), model.writable);
        HBox.setHgrow(tools, Priority.ALWAYS);
        HBox bar = Controls.styled(
                new HBox(tools, watchers(model), save(model, view.preferences), parts.mode(), parts.menu()),
                "tool-row");
        Label placeholder = Controls.paragraph("", "placeholder");
        placeholder.textProperty().bind(model.placeholder);
        placeholder.setMouseTransparent(true);
        StackPane page = new StackPane(
                new TextPane(area, view.preferences),
                placeholder,
                parts.margin(),
                parts.formatting().links());
        page.setId("page-pane");
        new LinkCompletion(area, page, workspace, events);
        // The preview stays in the scene when it is hidden, so that it keeps its content.
        HBox halves = new HBox(page, parts.preview());
        for (Region half : List.of(page, parts.preview())) {
            half.setMinSize(0, 0);
            half.setPrefSize(0, 0);
            HBox.setHgrow(half, Priority.ALWAYS);
        }
        VBox.setVgrow(halves, Priority.ALWAYS);
        List.of(view.preview, view.focus, Preferences.whileShown(this, view.preferences.toolbar))
                .forEach(value -> value.subscribe(now -> {
                    Controls.show(parts.preview(), view.showsPreview());
                    Controls.show(bar, view.preferences.toolbar.get() && !view.focus.get());
                }));
        // Below the text, so that none of them moves it when it comes or goes.
        banners.getChildren()
                .addAll(
                        new Banner(
                                "sync-conflict",
                                events,
                                parts.syncConflict(),
                                this::focus,
                                Changed.SYNC,
                                Changed.CATALOGUE,
                                Changed.PEOPLE),
                        new Banner(
                                "prompt",
                                events,
                                new Prompts(workspace)::offer,
                                this::focus,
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
                                this::focus,
                                Changed.SECTION,
                                Changed.DRAFTS,
                                Changed.CATALOGUE),
                        new Banner(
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
        getChildren().addAll(bar, halves, banners);
    }

    public ObservableDoubleValue bannersHeight() {
        return banners.heightProperty();
    }

    public void focus() {
        area.requestFocus();
    }

    private Node watchers(EditorModel model) {
        Button watchers = Controls.button(
                "editor.share",
                Feather.EYE,
                () -> {
                    focus();
                    model.toggleSharing();
                },
                Styles.FLAT,
                "icon-button");
        Controls.hint(watchers, watchers.getText());
        model.watchers.subscribe(text -> {
            watchers.setText(text);
            Controls.show(watchers, !text.isEmpty());
        });
        model.sharing.subscribe(sharing -> watchers.setGraphic(new FontIcon(sharing ? Feather.EYE : Feather.EYE_OFF)));
        return watchers;
    }

    /** Only for a writer whom a pause does not save. */
    private Node save(EditorModel model, Preferences preferences) {
        Button save = Controls.button(
                "editor.save",
                () -> {
                    focus();
                    model.save();
                },
                Styles.SMALL);
        Controls.hint(save, Texts.withKeys("editor.save", "Shortcut+S"));
        save.disableProperty().bind(model.canSave.map(can -> !can));
        Preferences.whileShown(this, preferences.saving)
                .subscribe(when -> Controls.show(save, when != AutoSave.When.ON_PAUSE));
        return save;
    }
}
