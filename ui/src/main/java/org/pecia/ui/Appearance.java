package org.pecia.ui;

import static java.util.Objects.requireNonNull;

import atlantafx.base.theme.PrimerDark;
import atlantafx.base.theme.PrimerLight;
import java.util.List;
import java.util.function.Consumer;
import javafx.application.Application;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.scene.Scene;
import javafx.scene.text.Font;

/** The fonts and the light or dark theme, which all windows of a process share. */
public final class Appearance {
    private static final List<String> FONTS = List.of(
            "inter/Inter-Regular.otf",
            "inter/Inter-Bold.otf",
            "inter/Inter-Italic.otf",
            "inter/Inter-BoldItalic.otf",
            "inter/Inter-SemiBold.otf",
            "jetbrains_mono/JetBrainsMono-Regular.ttf");
    private static final List<String> STYLES = List.of("window.css", "editor.css", "conflict.css", "panels.css");

    private final BooleanProperty dark = new SimpleBooleanProperty();

    public Appearance(boolean startDark, Consumer<Boolean> remember) {
        FONTS.forEach(font -> Font.loadFont(
                resource("/com/formdev/flatlaf/fonts/" + font),
                Font.getDefault().getSize()));
        dark.set(startDark);
        dark.subscribe(on -> Application.setUserAgentStylesheet(
                (on ? new PrimerDark() : new PrimerLight()).getUserAgentStylesheet()));
        dark.subscribe((before, now) -> remember.accept(now));
    }

    public BooleanProperty dark() {
        return dark;
    }

    public void dress(Scene scene) {
        STYLES.forEach(style -> scene.getStylesheets().add(resource(style)));
    }

    private static String resource(String name) {
        return requireNonNull(Appearance.class.getResource(name), name).toExternalForm();
    }
}
