package org.pecia.ui;

import javafx.beans.property.BooleanProperty;
import javafx.beans.property.SimpleBooleanProperty;
import org.pecia.editing.page.MarkMode;

/** How one window shows its document. */
public final class ViewState {
    public final Preferences preferences;

    /** Shows the export beside the page. */
    public final BooleanProperty preview = new SimpleBooleanProperty();

    /** Hides all but the page, and dims the sections that do not have the caret. */
    public final BooleanProperty focus = new SimpleBooleanProperty();

    private MarkMode formatted = MarkMode.AT_CARET;

    public ViewState(Preferences preferences) {
        this.preferences = preferences;
    }

    public boolean showsPreview() {
        return preview.get() && !focus.get();
    }

    /** Goes to the source, or back to the page as it was. */
    public void toggleSource() {
        MarkMode now = preferences.marks.get();
        formatted = now == MarkMode.SOURCE ? formatted : now;
        preferences.marks.set(now == MarkMode.SOURCE ? formatted : MarkMode.SOURCE);
    }
}
