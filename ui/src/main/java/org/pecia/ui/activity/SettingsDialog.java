package org.pecia.ui.activity;

import atlantafx.base.theme.Styles;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.TextField;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Region;
import javafx.scene.layout.VBox;
import org.pecia.editing.workspace.OpenWorkspace;
import org.pecia.ui.Controls;
import org.pecia.ui.Texts;
import org.pecia.ui.dialog.Dialogs;

/** The workspace's settings. Everybody can read them, and an admin can change them. */
public final class SettingsDialog {
    private static final List<String> ORDER =
            List.of("locking", "idle", "take-over", "hand-over", "history", "heartbeat", "timeout");

    private SettingsDialog() {}

    public static void open(OpenWorkspace workspace, Dialogs dialogs) {
        workspace.history().settings(settings -> show(workspace, dialogs, settings));
    }

    private static void show(OpenWorkspace workspace, Dialogs dialogs, Map<String, String> settings) {
        boolean admin = workspace.presence().rules().admin();
        VBox sheet = Controls.styled(
                new VBox(
                        Controls.label(Texts.get("settings.title"), "sheet-title"),
                        Controls.paragraph(Texts.get(admin ? "settings.text" : "settings.read_only"), "sheet-text")),
                "settings");
        sheet.setMaxHeight(Region.USE_PREF_SIZE);
        Map<String, TextField> fields = new HashMap<>();
        for (String name : ORDER) {
            TextField field = new TextField(settings.get(name));
            field.setId("setting-" + name);
            field.setEditable(admin);
            Controls.name(field, Texts.get("setting." + name));
            fields.put(name, field);
            sheet.getChildren()
                    .add(Controls.styled(
                            new HBox(
                                    new VBox(
                                            new Label(Texts.get("setting." + name)),
                                            Controls.paragraph(Texts.get("setting." + name + ".hint"), "quiet")),
                                    Controls.spacer(),
                                    field),
                            "line"));
        }
        Label problem = Controls.paragraph("", Styles.DANGER);
        Button cancel = Controls.button("dialog.cancel", () -> {});
        Button save = Controls.button("settings.save", () -> {}, Styles.ACCENT);
        save.setDisable(!admin);
        sheet.getChildren().add(Controls.styled(new HBox(problem, Controls.spacer(), cancel, save), "sheet-buttons"));
        Runnable close = dialogs.show(sheet, cancel, save);
        cancel.setOnAction(event -> close.run());
        // Only what was changed here is sent, so another admin's change to something else stays.
        save.setOnAction(event -> workspace
                .history()
                .configure(
                        fields.entrySet().stream()
                                .filter(field -> !field.getValue().getText().equals(settings.get(field.getKey())))
                                .collect(Collectors.toMap(
                                        Map.Entry::getKey,
                                        field -> field.getValue().getText())),
                        close,
                        problem::setText));
    }
}
