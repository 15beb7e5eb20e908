package org.pecia.ui;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Function;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.IntegerProperty;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.property.SimpleIntegerProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import javafx.beans.value.ObservableValue;
import javafx.scene.Node;
import javafx.scene.Scene;
import javafx.stage.Window;
import org.pecia.editing.open.AutoSave;
import org.pecia.editing.page.MarkMode;
import org.pecia.editing.spelling.Dictionaries;
import org.pecia.editing.system.OperatingSystem;

/** What the user has chosen, for all windows of a process. Each change is stored at once. */
public final class Preferences {
    public static final int SMALLEST_ZOOM = 60;
    public static final int LARGEST_ZOOM = 250;

    /** Keeps values from one start to the next. Neither call may block. */
    public interface Store {
        Optional<String> get(String key);

        void put(String key, String value);
    }

    private final Store store;
    /** Whose keys and menus the windows have. */
    public final OperatingSystem system;

    public final BooleanProperty dark;
    public final BooleanProperty toolbar;
    public final BooleanProperty spelling;
    public final BooleanProperty plainEditor;
    public final BooleanProperty shareTyping;
    public final ObjectProperty<MarkMode> marks;
    public final ObjectProperty<AutoSave.When> saving;
    public final StringProperty dictionary;
    /** In per cent. */
    public final IntegerProperty zoom;

    public Preferences(Store store) {
        this(store, OperatingSystem.current());
    }

    public Preferences(Store store, OperatingSystem system) {
        this.system = system;
        this.store = store;
        dark = choice("theme", "dark", "light", false);
        toolbar = choice("toolbar", "on", "off", true);
        spelling = choice("spelling", "on", "off", true);
        plainEditor = choice("editor", "plain", "styled", false);
        shareTyping = choice("share-typing", "on", "off", true);
        marks = choice("marks", MarkMode.AT_CARET);
        saving = choice("saving", AutoSave.When.ON_PAUSE);
        dictionary = new SimpleStringProperty(store.get("dictionary").orElse(Dictionaries.ENGLISH));
        dictionary.subscribe((before, now) -> store.put("dictionary", now));
        zoom = new SimpleIntegerProperty(number("zoom").orElse(100));
        zoomBy(0);
        zoom.subscribe((before, now) -> store.put("zoom", now.toString()));
    }

    /**
     * A preference as a node follows it: only while the node is in a window that shows. Subscribe to this, and never to
     * the preference itself, which would keep a closed window or dialog alive.
     */
    public static <T> ObservableValue<T> whileShown(Node node, ObservableValue<T> preference) {
        return preference.when(node.sceneProperty()
                .flatMap(Scene::windowProperty)
                .flatMap(Window::showingProperty)
                .orElse(false));
    }

    /** For what is remembered without being chosen, such as the window's size. */
    public Store store() {
        return store;
    }

    public OptionalInt number(String key) {
        return store.get(key).filter(value -> value.matches("-?\\d{1,6}")).stream()
                .mapToInt(Integer::parseInt)
                .findAny();
    }

    public void zoomBy(int step) {
        zoom.set(Math.max(SMALLEST_ZOOM, Math.min(LARGEST_ZOOM, zoom.get() + step)));
    }

    private <T extends Enum<T>> ObjectProperty<T> choice(String key, T usual) {
        Function<T, String> word =
                value -> value.name().toLowerCase(Locale.ROOT).replace('_', '-');
        ObjectProperty<T> property = new SimpleObjectProperty<>(
                Arrays.stream(usual.getDeclaringClass().getEnumConstants())
                        .filter(value -> store.get(key).equals(Optional.of(word.apply(value))))
                        .findAny()
                        .orElse(usual));
        property.subscribe((before, now) -> store.put(key, word.apply(now)));
        return property;
    }

    private BooleanProperty choice(String key, String yes, String no, boolean usual) {
        BooleanProperty property = new SimpleBooleanProperty(store.get(key)
                .filter(List.of(yes, no)::contains)
                .map(yes::equals)
                .orElse(usual));
        property.subscribe((before, now) -> store.put(key, now ? yes : no));
        return property;
    }
}
