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
    private final CompletableFuture<Void> fonts;

    public Appearance(Preferences preferences) {
        this.preferences = preferences;
        fonts = CompletableFuture.runAsync(
                Appearance::loadFonts,
                work -> Threads.named("fonts").newThread(work).start());
        preferences.dark.subscribe(on -> {
            String theme = (on ? new PrimerDark() : new PrimerLight()).getUserAgentStylesheet();
            if (!theme.equals(Application.getUserAgentStylesheet())) {
                Application.setUserAgentStylesheet(theme);
            }
        });
    }

    private static void loadFonts() {
        FONTS.forEach(font -> Font.loadFont(resource("/com/formdev/flatlaf/fonts/" + font), 1));
        Font.loadFont(Resources.locate(Emoji.FONT).toExternalForm(), 1);
    }

    /** Loads the bundled CJK font, once. It is large, so this waits until it is needed. Blocks. */
    public static void loadCjkFont() {
        requireNonNull(Cjk.FONTS);
    }

    private static final class Cjk {
        static final List<Font> FONTS = List.of(
                Font.loadFonts(Resources.locate("fonts/wqy-microhei.ttc").toExternalForm(), 1));
    }

    public Preferences preferences() {
        return preferences;
    }

    public void dress(Stage stage) {
        // They load while the first window is built, and its styles need them.
        fonts.join();
        STYLES.forEach(style -> stage.getScene().getStylesheets().add(resource(style)));
        stage.getIcons().add(new Image(resource("icon.png")));
    }

    private static String resource(String name) {
        return requireNonNull(Appearance.class.getResource(name), name).toExternalForm();
    }
}
