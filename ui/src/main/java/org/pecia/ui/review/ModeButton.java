package org.pecia.ui.review;

import atlantafx.base.theme.Styles;
import java.util.Optional;
import java.util.function.Supplier;
import javafx.scene.control.Button;
import org.kordamp.ikonli.feather.Feather;
import org.kordamp.ikonli.javafx.FontIcon;
import org.pecia.editing.event.Changed;
import org.pecia.editing.workspace.OpenWorkspace;
import org.pecia.ui.Command;
import org.pecia.ui.Controls;
import org.pecia.ui.Events;
import org.pecia.ui.Texts;
import org.pecia.ui.Tone;

/** Says whether the writer is editing or suggesting, and switches. */
public final class ModeButton extends Button {
    public ModeButton(OpenWorkspace workspace, Events events, Supplier<Command> toggle) {
        setId("mode");
        getStyleClass().addAll(Styles.FLAT, Styles.SMALL);
        setMinWidth(USE_PREF_SIZE);
        setOnAction(event -> Optional.of(toggle.get())
                .filter(Command::enabled)
                .ifPresent(command -> command.action().run()));
        events.watch(
                        () -> workspace.isSuggesting()
                                ? "mode.suggesting"
                                : workspace.presence().rules().editor() ? "mode.editing" : "mode.reading",
                        Changed.EDITS,
                        Changed.HOLDERS)
                .subscribe(mode -> {
                    setText(Texts.get(mode));
                    setGraphic(new FontIcon(
                            mode.endsWith("suggesting")
                                    ? Feather.EDIT
                                    : mode.endsWith("editing") ? Feather.EDIT_2 : Feather.EYE));
                    (mode.endsWith("suggesting") ? Tone.GOOD : Tone.QUIET).applyTo(this);
                    Controls.hint(this, Texts.withKeys("mode.hint", "Shortcut+Shift+T"));
                });
    }
}
