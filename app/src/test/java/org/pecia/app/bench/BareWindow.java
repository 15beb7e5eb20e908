package org.pecia.app.bench;

import javafx.application.Platform;
import javafx.scene.Scene;
import javafx.stage.Stage;
import org.fxmisc.flowless.VirtualizedScrollPane;
import org.fxmisc.richtext.CodeArea;

/** The least that RichTextFX needs to show a text that can be edited. */
public final class BareWindow {
    private BareWindow() {}

    public static void main(String[] arguments) {
        Platform.startup(() -> show(Documents.SECTION, 0));
    }

    public static CodeArea show(String text, double left) {
        CodeArea area = new CodeArea(text);
        area.setId("editor");
        area.setWrapText(true);
        Stage stage = new Stage();
        stage.setScene(new Scene(new VirtualizedScrollPane<>(area), 950, 840));
        stage.setX(left);
        stage.show();
        return area;
    }
}
