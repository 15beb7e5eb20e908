package org.pecia.ui;

import atlantafx.base.theme.Styles;
import java.util.List;
import java.util.stream.IntStream;
import javafx.animation.PauseTransition;
import javafx.application.Platform;
import javafx.beans.property.BooleanProperty;
import javafx.scene.Node;
import javafx.scene.Scene;
import javafx.scene.control.Button;
import javafx.scene.control.CheckBox;
import javafx.scene.control.ContentDisplay;
import javafx.scene.control.Control;
import javafx.scene.control.Label;
import javafx.scene.control.ScrollPane;
import javafx.scene.control.TextField;
import javafx.scene.control.ToggleButton;
import javafx.scene.control.ToggleGroup;
import javafx.scene.control.Tooltip;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.Region;
import javafx.scene.layout.VBox;
import org.kordamp.ikonli.Ikon;
import org.kordamp.ikonli.javafx.FontIcon;

/** The few controls that every part of the window makes. A button's id is the key of its text. */
public final class Controls {
    private static final int PAINT_MILLIS = 200;
    private static final int HINT_MILLIS = 400;

    private Controls() {}

    public static <T extends Node> T styled(T node, String... classes) {
        node.getStyleClass().addAll(classes);
        return node;
    }

    public static Label label(String text, String... classes) {
        return styled(new Label(text), classes);
    }

    /** A label that is never cut short. */
    public static Label whole(String text, String... classes) {
        Label label = label(text, classes);
        label.setMinWidth(Region.USE_PREF_SIZE);
        return label;
    }

    public static Label paragraph(String text, String... classes) {
        Label label = label(text, classes);
        label.setWrapText(true);
        label.setMinHeight(Region.USE_PREF_SIZE);
        return label;
    }

    public static Button button(String key, Runnable action, String... classes) {
        Button button = styled(new Button(Texts.get(key)), classes);
        button.setId(key.replace('.', '-'));
        button.setMinWidth(Region.USE_PREF_SIZE);
        button.setOnAction(event -> action.run());
        return button;
    }

    public static Button button(String key, Ikon icon, Runnable action, String... classes) {
        Button button = button(key, action, classes);
        button.setGraphic(new FontIcon(icon));
        return button;
    }

    public static Button iconButton(String key, Ikon icon, Runnable action) {
        Button button = button(key, icon, action, Styles.FLAT, "icon-button");
        button.setContentDisplay(ContentDisplay.GRAPHIC_ONLY);
        hint(button, button.getText());
        return button;
    }

    /** Gives a control a tooltip, or changes it. A tooltip is a window and slow to make, so that waits for the pointer. */
    public static void hint(Control control, String text) {
        control.setAccessibleHelp(text);
        if (control.getTooltip() != null) {
            control.getTooltip().setText(text);
        } else {
            control.setOnMouseEntered(event -> {
                if (control.getTooltip() == null) {
                    control.setTooltip(new Tooltip(text));
                    control.getTooltip().setShowDelay(javafx.util.Duration.millis(HINT_MILLIS));
                }
            });
        }
    }

    /** Names a control that has a value. Its accessible text would be read out in place of that value. */
    public static void name(Node control, String name) {
        control.setAccessibleHelp(name);
        control.setAccessibleRoleDescription(name);
    }

    /** A line to type in, whose prompt is also its name for a screen reader. */
    public static TextField field(String key) {
        TextField field = new TextField();
        field.setId(key.replace('.', '-'));
        field.setPromptText(Texts.get(key));
        name(field, field.getPromptText());
        return field;
    }

    public static CheckBox check(String key, BooleanProperty value) {
        CheckBox box = new CheckBox(Texts.get(key));
        box.setId(key.replace('.', '-'));
        box.selectedProperty().bindBidirectional(value);
        return box;
    }

    /** Runs an action once the calls to the result have paused. */
    public static Runnable afterPause(int millis, Runnable action) {
        PauseTransition pause = new PauseTransition(javafx.util.Duration.millis(millis));
        pause.setOnFinished(event -> action.run());
        return pause::playFromStart;
    }

    /** Runs something slow once what has just changed is on the screen. */
    public static void afterPainting(Runnable action) {
        afterPause(PAINT_MILLIS, action).run();
    }

    /** Runs once, when the node's scene has next been laid out. */
    public static void afterLayout(Node node, Runnable action) {
        Scene scene = node.getScene();
        scene.addPostLayoutPulseListener(new Runnable() {
            @Override
            public void run() {
                scene.removePostLayoutPulseListener(this);
                action.run();
            }
        });
        Platform.requestNextPulse();
    }

    public static Region spacer() {
        Region spacer = new Region();
        HBox.setHgrow(spacer, Priority.ALWAYS);
        return spacer;
    }

    /** A hidden node takes no room. */
    public static void show(Node node, boolean shown) {
        node.setVisible(shown);
        node.setManaged(shown);
    }

    /** Scrolls up and down, and takes the height that is left. */
    public static ScrollPane scroller(Node content) {
        ScrollPane scroller = new ScrollPane(content);
        scroller.setFitToWidth(true);
        VBox.setVgrow(scroller, Priority.ALWAYS);
        return scroller;
    }

    /** Joined buttons, of which one stays selected. */
    public static List<ToggleButton> segments(String... keys) {
        ToggleGroup group = new ToggleGroup();
        return IntStream.range(0, keys.length)
                .mapToObj(i -> {
                    ToggleButton button = styled(
                            new ToggleButton(Texts.get(keys[i])),
                            i == 0 ? Styles.LEFT_PILL : i == keys.length - 1 ? Styles.RIGHT_PILL : Styles.CENTER_PILL);
                    button.setId(keys[i].replace('.', '-'));
                    button.setMinWidth(Region.USE_PREF_SIZE);
                    button.setToggleGroup(group);
                    button.setOnAction(event -> button.setSelected(true));
                    return button;
                })
                .toList();
    }
}
