package org.pecia.ui.window;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javafx.geometry.Rectangle2D;
import javafx.scene.Node;
import javafx.stage.Screen;
import javafx.stage.Stage;
import org.pecia.editing.event.Changed;
import org.pecia.editing.open.Place;
import org.pecia.ui.Controls;
import org.pecia.ui.Preferences;

/** Brings a window back as it was left: its size and layout, and in each workspace the document, section and caret. */
final class WindowMemory {

    private static final Pattern PLACE = Pattern.compile("([0-9a-f-]{36}) ([0-9a-f-]{36}) (\\d{1,9})");

    private final Stage stage;
    private final Parts parts;
    private final WindowLayout layout;
    private final Preferences preferences;
    private final Preferences.Store store;
    private final String placeKey;

    WindowMemory(Stage stage, Parts parts, WindowLayout layout, String address) {
        this.stage = stage;
        this.parts = parts;
        this.layout = layout;
        this.preferences = parts.view.preferences;
        this.store = preferences.store();
        this.placeKey = "place." + UUID.nameUUIDFromBytes(address.getBytes(UTF_8));
    }

    void recallPlace() {
        store.get(placeKey).map(PLACE::matcher).filter(Matcher::matches).ifPresent(place -> {
            int caret = Integer.parseInt(place.group(3));
            parts.workspace
                    .catalogue()
                    .startAt(
                            UUID.fromString(place.group(1)),
                            Place.caret(UUID.fromString(place.group(2)), text -> caret));
        });
    }

    /** The last bounds, if they are still on a screen. */
    Optional<Rectangle2D> bounds() {
        int[] numbers = Stream.of("x", "y", "width", "height")
                .flatMapToInt(name -> preferences.number("window." + name).stream())
                .toArray();
        return Optional.of(numbers)
                .filter(all -> all.length == 4 && all[2] > 0 && all[3] > 0)
                .map(all -> new Rectangle2D(all[0], all[1], all[2], all[3]))
                .filter(last -> !Screen.getScreensForRectangle(
                                last.getMinX() + 40, last.getMinY() + 10, Math.max(1, last.getWidth() - 80), 20)
                        .isEmpty());
    }

    /** After the window shows. From then on it keeps what changes, so that a crash forgets little. */
    void recallLayout() {
        parts.view.preview.set(store.get("preview").equals(Optional.of("true")));
        preferences
                .number("sidebar")
                .ifPresent(sidebar -> Controls.afterLayout(layout, () -> layout.setSidebarWidth(sidebar)));
        Stream.of(parts.comments, parts.activity)
                .filter(panel -> store.get("panel").equals(Optional.of(panel.getId())))
                .forEach(parts.panels::show);
        if (store.get("window.maximized").equals(Optional.of("true"))) {
            stage.setMaximized(true);
        }
        Runnable soon = Controls.afterPause(1000, this::keep);
        Stream.of(
                        parts.view.preview,
                        stage.widthProperty(),
                        stage.heightProperty(),
                        parts.events.watch(parts.workspace::section, Changed.SECTION))
                .forEach(value -> value.subscribe((before, now) -> soon.run()));
    }

    void keep() {
        if (!stage.isShowing()) {
            return;
        }
        store.put("preview", String.valueOf(parts.view.preview.get()));
        store.put("panel", parts.panels.shown().map(Node::getId).orElse(""));
        store.put("window.maximized", String.valueOf(stage.isMaximized()));
        Map<String, Double> sizes = new HashMap<>(Map.of("sidebar", layout.sidebarWidth()));
        if (!stage.isMaximized() && !stage.isIconified()) {
            sizes.putAll(Map.of(
                    "window.x",
                    stage.getX(),
                    "window.y",
                    stage.getY(),
                    "window.width",
                    stage.getWidth(),
                    "window.height",
                    stage.getHeight()));
        }
        sizes.forEach((key, size) -> store.put(key, String.valueOf(Math.round(size))));
        parts.workspace
                .document()
                .ifPresent(open -> open.caret()
                        .section()
                        .ifPresent(section -> store.put(
                                placeKey,
                                open.id() + " " + section + " "
                                        + (open.caret().position() - open.text().start(section)))));
    }
}
