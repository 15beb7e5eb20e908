package org.pecia.ui.drawing;

import javafx.beans.value.ChangeListener;
import javafx.beans.value.ObservableValue;
import javafx.beans.value.WeakChangeListener;
import javafx.scene.control.Label;
import javafx.scene.image.ImageView;
import javafx.scene.input.MouseButton;
import javafx.scene.layout.StackPane;
import org.kordamp.ikonli.feather.Feather;
import org.kordamp.ikonli.javafx.FontIcon;
import org.pecia.ui.Controls;

/** An image on the page, or a label in its place. */
final class PictureView extends StackPane {
    private static final double USUAL_EM = 16;

    private final String description;

    /** As the text asks for it: in pixels or per cent, or nothing. */
    private final String width;

    private final ObservableValue<PictureCache.State> state;
    private final ChangeListener<PictureCache.State> redraw = (value, before, now) -> draw();
    private double room = 100;
    private double scale = 1;

    PictureView(PictureCache pictures, String address, String description, String width) {
        this.width = width;
        this.description = description;
        getStyleClass().add("picture");
        setAccessibleText(description);
        state = pictures.get(address);
        state.addListener(new WeakChangeListener<>(redraw));
        setOnMousePressed(press -> {
            if (press.getButton() == MouseButton.PRIMARY && pictures.fetch(address)) {
                press.consume();
            }
        });
    }

    void fit(double width, double em) {
        room = width;
        scale = em / USUAL_EM;
        draw();
    }

    /** A picture stands on the line, and a label's words are level with it. */
    @Override
    public double getBaselineOffset() {
        return state.getValue().image() == null ? super.getBaselineOffset() : prefHeight(-1);
    }

    private double wanted(double own) {
        if (width.isEmpty()) {
            return scale * own;
        }
        return Double.parseDouble(width.replaceAll("\\D", "")) * (width.endsWith("%") ? room / 100 : scale);
    }

    private void draw() {
        PictureCache.State now = state.getValue();
        if (now.image() == null) {
            Label label = Controls.label(
                    description.isBlank() ? now.note() : description.replace('\n', ' ') + " · " + now.note(),
                    "stand-in");
            label.setGraphic(new FontIcon(Feather.IMAGE));
            label.setMaxWidth(room);
            getChildren().setAll(label);
        } else {
            ImageView view = new ImageView(now.image());
            view.setPreserveRatio(true);
            view.setFitWidth(Math.min(room, wanted(now.width())));
            getChildren().setAll(view);
        }
        applyCss();
    }
}
