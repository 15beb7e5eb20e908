package org.pecia.ui.drawing;

import java.io.ByteArrayInputStream;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import javafx.application.Platform;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.value.ObservableValue;
import javafx.scene.image.Image;
import javafx.stage.Screen;
import org.jspecify.annotations.Nullable;
import org.pecia.editing.Tasks;
import org.pecia.editing.Threads;
import org.pecia.editing.formula.Formula;

/** The formulas that have lately been on the screen. They are drawn on a thread of their own, so that styling waits for none. */
public final class FormulaCache {
    private static final int MOST = 600;
    private static final int INK = 0x24292f;
    private static final int INK_IN_THE_DARK = 0xc9d1d9;

    /** TeX's letters are smaller than those of the text. */
    private static final double ENLARGED = 1.12;

    /** A picture, or else why there is none. While it is being drawn, it has neither. */
    record State(@Nullable Image image, double width, double height, double depth, String problem) {
        static State without(String problem) {
            return new State(null, 0, 0, 0, problem);
        }
    }

    private record Key(String tex, boolean display, double em) {}

    private final Map<Key, ObjectProperty<State>> states = new LinkedHashMap<>(16, 0.75f, true);
    private final Tasks tasks = new Tasks(
            new ThreadPoolExecutor(0, 1, 10, TimeUnit.SECONDS, new LinkedBlockingQueue<>(), Threads.named("formulas")),
            Platform::runLater);
    private Runnable beforeChange = () -> {};
    private boolean dark;

    /** Runs before a formula takes another size. */
    public void beforeChange(Runnable action) {
        beforeChange = action;
    }

    public void setDark(boolean on) {
        if (dark != on) {
            dark = on;
            states.forEach(this::draw);
        }
    }

    ObservableValue<State> get(String tex, boolean display, double em) {
        Key key = new Key(tex, display, em);
        ObjectProperty<State> state = states.get(key);
        if (state == null) {
            state = new SimpleObjectProperty<>(State.without(""));
            states.put(key, state);
            if (states.size() > MOST) {
                states.remove(states.keySet().iterator().next());
            }
            draw(key, state);
        }
        return state;
    }

    private void draw(Key key, ObjectProperty<State> state) {
        int ink = dark ? INK_IN_THE_DARK : INK;
        // A picture that is shrunk loses its thin lines, such as a minus, so it has just the screen's pixels.
        double scale = Screen.getPrimary().getOutputScaleX();
        tasks.run(
                () -> stateOf(Formula.draw(key.tex(), key.display(), ENLARGED * key.em(), ink, scale)),
                drawn -> {
                    beforeChange.run();
                    state.set(drawn);
                },
                failure -> state.set(State.without(String.valueOf(failure.getMessage()))));
    }

    private static State stateOf(Formula formula) {
        return formula instanceof Formula.Drawn drawn
                ? new State(
                        new Image(new ByteArrayInputStream(drawn.png())),
                        drawn.width(),
                        drawn.height(),
                        drawn.depth(),
                        "")
                : State.without(((Formula.Refused) formula).reason());
    }
}
