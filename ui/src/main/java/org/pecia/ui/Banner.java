package org.pecia.ui;

import atlantafx.base.theme.Styles;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import javafx.beans.value.ObservableValue;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.VBox;
import org.kordamp.ikonli.Ikon;
import org.kordamp.ikonli.javafx.FontIcon;

/** A strip across the editor that explains a state and offers what can be done about it. */
public final class Banner extends HBox {
    /** The actions are keys of texts, so that two messages which say the same are equal. */
    public record Message(Tone tone, Ikon icon, String headline, String detail, List<String> actions) {}

    public Banner(String id, ObservableValue<Optional<Message>> message, Consumer<String> onAction) {
        setId(id);
        getStyleClass().add("banner");
        message.subscribe(now -> {
            Controls.show(this, now.isPresent());
            getChildren().clear();
            now.ifPresent(shown -> draw(shown, onAction));
        });
    }

    private void draw(Message message, Consumer<String> onAction) {
        message.tone().applyTo(this);
        VBox words = new VBox(
                Controls.paragraph(message.headline(), "headline"), Controls.paragraph(message.detail(), "detail"));
        words.setPrefWidth(0);
        HBox.setHgrow(words, Priority.ALWAYS);
        getChildren().addAll(new FontIcon(message.icon()), words);
        message.actions()
                .forEach(action ->
                        getChildren().add(Controls.button(action, () -> onAction.accept(action), Styles.SMALL)));
    }
}
