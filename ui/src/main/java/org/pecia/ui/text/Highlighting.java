package org.pecia.ui.text;

import java.util.concurrent.ScheduledExecutorService;
import javafx.application.Platform;
import org.pecia.editing.Tasks;
import org.pecia.editing.markdown.MarkdownParser;
import org.pecia.ui.Preferences;

/** The parser and the thread that one window's text areas highlight with, and the preferences that they follow. */
public record Highlighting(MarkdownParser parser, ScheduledExecutorService thread, Preferences preferences) {
    /** Works on that thread, and answers on the UI thread. */
    public Tasks tasks() {
        return new Tasks(thread, Platform::runLater);
    }
}
