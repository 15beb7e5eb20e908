package org.pecia.ui;

import static java.util.Objects.requireNonNull;

import atlantafx.base.theme.PrimerDark;
import atlantafx.base.theme.PrimerLight;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import javafx.application.Application;
import javafx.scene.image.Image;
import javafx.scene.text.Font;
import javafx.stage.Stage;
import org.pecia.editing.Resources;
import org.pecia.editing.Threads;
import org.pecia.editing.text.Emoji;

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

    private final Preferences preferences;

    public Appearance(Preferences preferences) {
        this.preferences = preferences;
        CompletableFuture<Void> fonts = CompletableFuture.runAsync(
                Appearance::loadFonts,
                work -> Threads.named("fonts").newThread(work).start());
        preferences.dark.subscribe(on -> {
            String theme = (on ? new PrimerDark() : new PrimerLight()).getUserAgentStylesheet();
            if (!theme.equals(Application.getUserAgentStylesheet())) {
                Application.setUserAgentStylesheet(theme);
            }
        });
        // On Linux, JavaFX falls back only on TrueType fonts that it knows before its first text, which Noto CJK is
        // not.
        fonts.join();
    }

    private static void loadFonts() {
        FONTS.forEach(font -> Font.loadFont(resource("/com/formdev/flatlaf/fonts/" + font), 1));
        Font.loadFont(Resources.locate(Emoji.FONT).toExternalForm(), 1);
        Font.loadFonts(Resources.locate("fonts/wqy-microhei.ttc").toExternalForm(), 1);
    }

    public Preferences preferences() {
        return preferences;
    }

    public void dress(Stage stage) {

        STYLES.forEach(style -> stage.getScene().getStylesheets().add(resource(style)));
        stage.getIcons().add(new Image(resource("icon.png")));
    }

    private static String resource(String name) {
        return requireNonNull(Appearance.class.getResource(name), name).toExternalForm();
    }
}
