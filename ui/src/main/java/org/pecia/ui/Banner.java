package org.pecia.ui;

import atlantafx.base.theme.Styles;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import javafx.beans.binding.BooleanBinding;
import javafx.beans.value.ObservableValue;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.layout.FlowPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.VBox;
import org.kordamp.ikonli.Ikon;
import org.kordamp.ikonli.javafx.FontIcon;
import org.pecia.editing.event.Changed;

/** A strip across the editor that explains a state and offers what can be done about it. */
public final class Banner extends HBox {
    private static final int MOST_BESIDE = 2;
    private static final double NARROW = 560;

    private final BooleanBinding narrow =
            widthProperty().lessThan(NARROW).and(widthProperty().greaterThan(0));

    /** The actions are keys of texts, so that two messages which say the same are equal. */
    public record Message(Tone tone, Ikon icon, String headline, String detail, List<String> actions) {}

    /** A message, and what each of its actions does. */
    public record Offer(Message message, Map<String, Runnable> actions) {
        /** Its texts are {@code key}.title and {@code key}.text. */
        public static Offer of(Tone tone, Ikon icon, String key, List<Command> commands, Object... details) {
            List<Command> enabled = commands.stream().filter(Command::enabled).toList();
            return new Offer(
                    new Message(
                            tone,
                            icon,
                            Texts.get(key + ".title", details),
                            Texts.get(key + ".text", details),
                            enabled.stream().map(Command::key).toList()),
                    enabled.stream().collect(Collectors.toMap(Command::key, Command::action)));
        }
    }

    /** The offer is asked for again at a click, so its actions are never those of an earlier state. */
    public Banner(String id, Events events, Supplier<Optional<Offer>> offer, Runnable beforeAction, Changed... topics) {
        setId(id);
        getStyleClass().add("banner");
        Consumer<String> act =
                action -> offer.get().map(now -> now.actions().get(action)).ifPresent(run -> {
                    beforeAction.run();
                    run.run();
                });
        ObservableValue<Optional<Message>> message =
                events.watch(() -> offer.get().map(Offer::message), topics);
        Label headline = Controls.paragraph("", "headline");
        Label detail = Controls.paragraph("", "detail");
        message.subscribe(now -> now.ifPresent(shown -> {
            headline.setText(shown.headline());
            detail.setText(shown.detail());
        }));
        // The buttons stay while only the words change, or a countdown would take them from under the pointer.
        ObservableValue<Optional<Message>> frame = events.watch(
                () -> message.getValue().map(now -> new Message(now.tone(), now.icon(), "", "", now.actions())),
                topics);
        Runnable redraw = () -> {
            Controls.show(this, frame.getValue().isPresent());
            frame.getValue().ifPresent(shown -> draw(shown, new VBox(headline, detail), act));
        };
        frame.subscribe(now -> redraw.run());
        narrow.subscribe((before, now) -> redraw.run());
    }

    private void draw(Message message, VBox words, Consumer<String> act) {
        message.tone().applyTo(this);
        words.setPrefWidth(0);
        HBox.setHgrow(words, Priority.ALWAYS);
        getChildren().setAll(new FontIcon(message.icon()), words);
        List<Button> buttons = message.actions().stream()
                .map(action -> Controls.button(action, () -> act.accept(action), Styles.SMALL))
                .toList();
        if (buttons.size() > MOST_BESIDE || (narrow.get() && !buttons.isEmpty())) {
            words.getChildren().add(Controls.styled(new FlowPane(buttons.toArray(Node[]::new)), "actions"));
        } else {
            getChildren().addAll(buttons);
        }
    }
}
