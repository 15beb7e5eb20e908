package org.pecia.ui.preferences;

import java.util.List;
import java.util.stream.Stream;
import javafx.beans.property.ObjectProperty;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Label;
import javafx.scene.control.Spinner;
import javafx.scene.layout.HBox;
import javafx.util.StringConverter;
import org.jspecify.annotations.Nullable;
import org.pecia.editing.Tasks;
import org.pecia.editing.spelling.Dictionaries;
import org.pecia.ui.Controls;
import org.pecia.ui.Preferences;
import org.pecia.ui.Texts;
import org.pecia.ui.dialog.Dialogs;
import org.pecia.ui.dialog.Host;

/** The user's own choices. Each applies at once. */
public final class PreferencesDialog {
    private PreferencesDialog() {}

    public static void open(Preferences preferences, Dialogs dialogs, Tasks tasks) {
        Spinner<Integer> zoom =
                new Spinner<>(Preferences.SMALLEST_ZOOM, Preferences.LARGEST_ZOOM, preferences.zoom.get(), 10);
        zoom.setId("preference-zoom");
        zoom.valueProperty().subscribe(percent -> preferences.zoom.set(percent));
        ComboBox<String> dictionary = new ComboBox<>();
        dictionary.setId("preference-dictionary");
        dictionary.setConverter(new StringConverter<>() {
            @Override
            public String toString(@Nullable String name) {
                return name == null ? "" : Dictionaries.label(name);
            }

            @Override
            public String fromString(String label) {
                return label;
            }
        });
        dictionary.valueProperty().bindBidirectional(preferences.dictionary);
        tasks.run(
                Dictionaries::installed,
                found -> dictionary
                        .getItems()
                        .addAll(Stream.concat(found.stream(), Stream.of(preferences.dictionary.get()))
                                .distinct()
                                .toList()),
                failure -> {});
        Button file = Controls.button(
                "preference.dictionary_file",
                () -> dialogs.chooseFiles(Host.Files.DICTIONARIES).stream()
                        .findFirst()
                        .ifPresent(chosen -> preferences.dictionary.set(chosen.toString())));
        dialogs.present(
                "preferences",
                Texts.get("preferences.title"),
                List.of(
                        Controls.check("view.dark", preferences.dark),
                        Controls.check("view.toolbar", preferences.toolbar),
                        Controls.check("view.plain", preferences.plainEditor),
                        Controls.check("view.share", preferences.shareTyping),
                        Controls.check("spelling.on", preferences.spelling),
                        line("preference.marks", choice("marks", preferences.marks)),
                        line("preference.saving", choice("saves", preferences.saving)),
                        line("preference.dictionary", dictionary, file),
                        line("preference.zoom", zoom)),
                List.of());
    }

    private static <T extends Enum<T>> Node choice(String key, ObjectProperty<T> value) {
        List<T> values = List.of(value.get().getDeclaringClass().getEnumConstants());
        ComboBox<String> box = new ComboBox<>();
        box.setId("preference-" + key);
        values.forEach(each -> box.getItems().add(Texts.get(Texts.key(key, each))));
        box.getSelectionModel().select(values.indexOf(value.get()));
        box.getSelectionModel().selectedIndexProperty().subscribe(index -> value.set(values.get(index.intValue())));
        return box;
    }

    private static Node line(String key, Node... controls) {
        Label label = new Label(Texts.get(key));
        label.setLabelFor(controls[0]);
        Controls.name(controls[0], label.getText());
        HBox line = Controls.styled(new HBox(label, Controls.spacer()), "line");
        line.getChildren().addAll(controls);
        return line;
    }
}
