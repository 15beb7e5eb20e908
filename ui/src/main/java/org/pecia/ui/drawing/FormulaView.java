package org.pecia.ui.drawing;

import javafx.beans.value.ChangeListener;
import javafx.beans.value.ObservableValue;
import javafx.beans.value.WeakChangeListener;
import javafx.geometry.Insets;
import javafx.scene.control.Label;
import javafx.scene.image.ImageView;
import javafx.scene.layout.StackPane;
import org.jspecify.annotations.Nullable;
import org.pecia.ui.Controls;

/** A formula on the page. Its TeX stands in until it is drawn, and stays if it cannot be. */
final class FormulaView extends StackPane {
    /** One that is too wide is drawn again in smaller type, down to this. */
    private static final double SMALLEST = 6;

    private final FormulaCache formulas;
    private final String tex;
    private final ChangeListener<FormulaCache.State> redraw = (value, before, now) -> draw(now);
    private final ChangeListener<FormulaCache.State> weakly = new WeakChangeListener<>(redraw);
    private @Nullable ObservableValue<FormulaCache.State> shown;
    private double room;
    private double size;
    private boolean display;

    /** From its top, or negative for a label's own. */
    private double baseline = -1;

    FormulaView(FormulaCache formulas, String tex) {
        this.formulas = formulas;
        this.tex = tex;
        getStyleClass().add("formula");
        setAccessibleText(tex);
    }

    void fit(double width, double em, boolean alone) {
        room = width;
        display = alone;
        setPadding(alone ? new Insets(Math.rint(0.3 * em), 0, Math.rint(0.3 * em), 0) : Insets.EMPTY);
        load(em);
    }

    private void load(double em) {
        size = em;
        if (shown != null) {
            shown.removeListener(weakly);
        }
        ObservableValue<FormulaCache.State> state = formulas.get(tex, display, em);
        shown = state;
        state.addListener(weakly);
        draw(state.getValue());
    }

    @Override
    public double getBaselineOffset() {
        return baseline < 0 ? super.getBaselineOffset() : display ? prefHeight(-1) : baseline;
    }

    private void draw(FormulaCache.State state) {
        if (state.image() == null) {
            Label label = Controls.label(tex.replace('\n', ' '), "stand-in");
            label.setMaxWidth(room);
            if (!state.problem().isEmpty()) {
                label.getStyleClass().add("refused");
                Controls.hint(label, state.problem());
            }
            baseline = -1;
            getChildren().setAll(label);
            applyCss();
        } else if (state.width() > room && size > SMALLEST) {
            load(Math.max(SMALLEST, Math.ceil(size * room / state.width()) - 1));
        } else {
            double scale = Math.min(1, room / Math.max(1, state.width()));
            ImageView view = new ImageView(state.image());
            view.setFitWidth(scale * state.width());
            view.setFitHeight(scale * state.height());
            baseline = scale * (state.height() - state.depth());
            getChildren().setAll(view);
        }
    }
}
