package org.pecia.ui.window;

import java.util.List;
import org.pecia.ui.Command;
import org.pecia.ui.help.HelpWindow;
import org.pecia.ui.help.HelpWindow.Topic;

/** The Help menu. Its window's classes are loaded only when it is asked for. */
final class HelpMenu {
    private HelpMenu() {}

    static List<List<Command>> commands(Parts parts) {
        return List.of(List.of(
                new Command("help.manual", "F1", true, () -> open(parts, Topic.MANUAL)),
                new Command("help.licences", true, () -> open(parts, Topic.LICENCES))));
    }

    private static void open(Parts parts, Topic topic) {
        HelpWindow.open(parts.editor.getScene().getWindow(), topic, parts.view.preferences, parts.dialogs);
    }
}
