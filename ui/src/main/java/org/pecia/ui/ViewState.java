package org.pecia.ui;

import javafx.beans.property.BooleanProperty;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.property.SimpleObjectProperty;

/** How one window shows its document. */
public final class ViewState {
    public enum Mode {
        WRITE,
        SPLIT,
        READ
    }

    public final Preferences preferences;
    public final ObjectProperty<Mode> mode = new SimpleObjectProperty<>(Mode.WRITE);
    /** Hides all but the text. */
    public final BooleanProperty focus = new SimpleBooleanProperty();

    private Mode writing = Mode.WRITE;

    public ViewState(Preferences preferences) {
        this.preferences = preferences;
        mode.subscribe(now -> writing = now == Mode.READ ? writing : now);
    }

    public Mode shownMode() {
        return focus.get() && mode.get() == Mode.SPLIT ? Mode.WRITE : mode.get();
    }

    /** Returns to the mode that the writer last wrote in. */
    public void write() {
        mode.set(writing);
    }
}
