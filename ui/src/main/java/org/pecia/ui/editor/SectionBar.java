package org.pecia.ui.editor;

import atlantafx.base.theme.Styles;
import java.util.function.UnaryOperator;
import javafx.scene.control.Button;
import javafx.scene.control.ContentDisplay;
import javafx.scene.control.Label;
import javafx.scene.layout.HBox;
import org.kordamp.ikonli.feather.Feather;
import org.kordamp.ikonli.javafx.FontIcon;
import org.pecia.ui.Controls;
import org.pecia.ui.Texts;

/** The section's number and title, and the buttons that take, save and leave it. */
final class SectionBar extends HBox {
    private static final double NARROW = 560;

    SectionBar(EditorModel model, Button menu, Runnable focusText) {
        getStyleClass().add("section-bar");
        UnaryOperator<Runnable> thenFocus = action -> () -> {
            focusText.run();
            action.run();
        };
        Button watchers =
                Controls.button("editor.share", Feather.EYE, thenFocus.apply(model::toggleSharing), Styles.FLAT);
        Controls.hint(watchers, watchers.getText());
        model.watchers.subscribe(text -> {
            watchers.setText(text);
            watchers.setAccessibleText(text);
            Controls.show(watchers, !text.isEmpty());
        });
        watchers.contentDisplayProperty()
                .bind(widthProperty()
                        .map(width ->
                                width.doubleValue() < NARROW ? ContentDisplay.GRAPHIC_ONLY : ContentDisplay.LEFT));
        model.sharing.subscribe(sharing -> watchers.setGraphic(new FontIcon(sharing ? Feather.EYE : Feather.EYE_OFF)));
        Label number = Controls.whole("", "section-number");
        Label title = Controls.label("", "section-title");
        Button edit = Controls.button("editor.edit", Feather.EDIT_2, thenFocus.apply(model::edit));
        Button discard = Controls.iconButton("editor.discard", Feather.TRASH_2, model::discard);
        Button save = Controls.button("editor.save", thenFocus.apply(model::save));
        Button done = Controls.button("editor.done", Feather.CHECK, thenFocus.apply(model::done), Styles.ACCENT);
        Controls.hint(edit, Texts.withKeys("editor.edit.hint", "Shortcut+E"));
        Controls.hint(save, Texts.withKeys("editor.save.hint", "Shortcut+S"));
        Controls.hint(done, Texts.withKeys("editor.done.hint", "Shortcut+Enter"));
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
        getChildren().addAll(number, title, Controls.spacer(), watchers, edit, discard, save, done, menu);
    }
}
