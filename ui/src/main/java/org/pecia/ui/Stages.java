package org.pecia.ui;

import javafx.application.Platform;
import javafx.stage.Stage;
import javafx.util.Subscription;

/** Shows windows in the size that they were given. */
public final class Stages {
    private static final int SETTLING_MILLIS = 2000;

    private Stages() {}

    /**
     * Under some of Linux's window managers, JavaFX 21 shrinks a window to its least size just after showing it. So for a moment,
     * this puts the size back. The stage must have a least size.
     */
    public static void show(Stage stage, double width, double height) {
        Runnable resize = () -> {
            stage.setWidth(width);
            stage.setHeight(height);
        };
        resize.run();
        stage.show();
        Subscription watch = stage.widthProperty().subscribe(now -> {
            if (now.doubleValue() <= stage.getMinWidth() && width > stage.getMinWidth()) {
                Platform.runLater(resize);
            }
        });
        Controls.afterPause(SETTLING_MILLIS, watch::unsubscribe).run();
    }
}
