package org.pecia.app.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import javafx.application.Platform;
import javafx.scene.Scene;
import javafx.stage.Stage;
import org.fxmisc.flowless.VirtualizedScrollPane;
import org.fxmisc.richtext.CodeArea;

/** The least that RichTextFX needs to show a text that can be edited. */
public final class BareWindow {
    private BareWindow() {}

    /** Takes {@code open FILE}. */
    public static void main(String[] arguments) throws IOException {
        String text = Files.readString(Path.of(arguments[1]));
        Platform.startup(() -> show(text, 0));
    }

    static CodeArea area(String text) {
        CodeArea area = new CodeArea(text);
        area.setId("editor");
        area.setWrapText(true);
        return area;
    }

    public static CodeArea show(String text, double left) {
        CodeArea area = area(text);
        Stage stage = new Stage();
        stage.setScene(new Scene(new VirtualizedScrollPane<>(area), 950, 840));
        stage.setX(left);
        stage.show();
        return area;
    }
}
