package org.pecia.ui.history;

import java.util.stream.Collectors;
import javafx.scene.control.Button;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.VBox;
import org.pecia.editing.compare.Unseen;
import org.pecia.editing.workspace.OpenWorkspace;
import org.pecia.ui.Controls;
import org.pecia.ui.Texts;
import org.pecia.ui.Tone;
import org.pecia.ui.dialog.Dialogs;
import org.pecia.ui.text.Highlighting;

/** Shows what others have changed since the writer last looked. Once it is on the page, it counts as seen. */
public final class UnseenDialog {
    private UnseenDialog() {}

    public static void open(OpenWorkspace workspace, Dialogs dialogs, Highlighting highlighting) {
        workspace
                .document()
                .ifPresent(open -> open.unread().find(unseen -> {
                    if (unseen.between().isSame()) {
                        open.unread().markSeen(unseen);
                        dialogs.tell(Tone.INFO, Texts.get("history.unseen.none"));
                    } else {
                        ChangesPane changes = new ChangesPane(workspace, highlighting);
                        show(workspace, dialogs, changes, unseen);
                        changes.show(unseen.between(), () -> {
                            // The writer may have closed the dialog while it was comparing.
                            if (changes.getScene() != null) {
                                open.unread().markSeen(unseen);
                            }
                        });
                    }
                }));
    }

    private static void show(OpenWorkspace workspace, Dialogs dialogs, ChangesPane changes, Unseen unseen) {
        Button close = Controls.button("history.close", () -> {});
        String authors = unseen.authors().stream().map(workspace.people()::name).collect(Collectors.joining(", "));
        VBox.setVgrow(changes, Priority.ALWAYS);
        VBox sheet = new VBox(
                Controls.label(Texts.get("history.unseen.title"), "sheet-title"),
                Controls.paragraph(Texts.get("history.unseen.text", authors), "sheet-text"),
                Controls.styled(changes, "result"),
                Controls.styled(new HBox(Controls.spacer(), close), "sheet-buttons"));
        sheet.setId("unseen");
        changes.takeKeysOf(sheet);
        Runnable closing = dialogs.show(sheet, close::fire);
        close.setOnAction(event -> closing.run());
        changes.focusPage();
    }
}
